// What can be chosen about a system, with the defaults and the limits.
import { hostDateWord } from "../formats/date-word.ts";
import { InputError } from "../formats/errors.ts";
import { HOUR_SECONDS, TICKS_PER_DAY, TICKS_PER_SECOND } from "../formats/time.ts";
import { WORD_MASK } from "../formats/words.ts";
import { ENGINES, FIELD_K, MODELS, type Engine, type Model } from "../machine/settings.ts";

export const MONITORS = ["hosted", "dec"] as const;

export interface SystemSettings {
  monitor: (typeof MONITORS)[number];
  model: Model;
  engine: Engine;
  /** In K words: 12 to 32, in steps of 4. */
  core: number;
  lines: number;
  baud: number;
  /** The date word at the start. */
  date: number;
  /** The time of day at the start, in tenths of a second. */
  ticksSinceMidnight: number;
  /** The hosted Monitor's time slice, in clock ticks. By default it is that of DEC's. */
  quantumTicks?: number;
}

export const CORE_LIMITS = { min: 12, max: 32 } as const;
export const BAUD_LIMITS = { min: 50, max: 115_200 } as const;
export const MAX_LINES = { hosted: 24, dec: 17 } as const;
export const LONGEST_QUANTUM = 600;

/** Ten in the morning on 25 December 1975. */
export const DEFAULT_SETTINGS: Readonly<SystemSettings> = {
  monitor: "hosted",
  model: "8i",
  engine: "translator",
  core: CORE_LIMITS.max,
  lines: MAX_LINES.hosted,
  baud: 2400,
  date: 0o1341,
  ticksSinceMidnight: 10 * HOUR_SECONDS * TICKS_PER_SECOND,
};

/** Starts a system's clock at what a host's shows, in the host's time zone. */
export function clockSettings(now: Date): Pick<SystemSettings, "date" | "ticksSinceMidnight"> {
  const seconds = (now.getHours() * 60 + now.getMinutes()) * 60 + now.getSeconds();
  return { date: hostDateWord(now), ticksSinceMidnight: seconds * TICKS_PER_SECOND };
}

/** Fills in the defaults, and throws an `InputError` for a value that no system can have. */
export function resolveSettings(chosen: Partial<SystemSettings> = {}): SystemSettings {
  const given = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
  const unknown = Object.keys(given).find((name) => !(name in DEFAULT_SETTINGS) && name !== "quantumTicks");
  if (unknown) throw new InputError(`there is no setting called ${unknown}`);

  const monitor = chosen.monitor ?? DEFAULT_SETTINGS.monitor;
  checkChoice("monitor", monitor, MONITORS);
  const settings: SystemSettings = { ...DEFAULT_SETTINGS, lines: MAX_LINES[monitor], ...given };
  checkChoice("model", settings.model, MODELS);
  checkChoice("engine", settings.engine, ENGINES);
  checkRange("core", settings.core, CORE_LIMITS.min, CORE_LIMITS.max);
  if (settings.core % FIELD_K !== 0) throw new InputError(`core comes in fields of 4K, so not ${settings.core}K`);
  checkRange(monitor === "dec" ? "lines on DEC's Monitor" : "lines", settings.lines, 1, MAX_LINES[monitor]);
  checkRange("baud", settings.baud, BAUD_LIMITS.min, BAUD_LIMITS.max);
  checkRange("date", settings.date, 0, WORD_MASK);
  checkRange("ticksSinceMidnight", settings.ticksSinceMidnight, 0, TICKS_PER_DAY - 1);
  if (settings.quantumTicks !== undefined) {
    if (monitor === "dec") throw new InputError("the quantum of DEC's Monitor cannot be changed");
    checkRange("quantumTicks", settings.quantumTicks, 1, LONGEST_QUANTUM);
  }
  return settings;
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new InputError(`${name} must be ${choices.join(" or ")}, not ${value}`);
}

function checkRange(name: string, value: number, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new InputError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
}
