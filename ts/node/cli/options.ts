// Options and argument parsers that commands share. A bad value gives one line and exit status 2.
import { InvalidArgumentError, Option } from "commander";
import { WORD_MASK, octal } from "../../formats/words.ts";
import { ENGINES, FIELD_K, MODELS } from "../../machine/settings.ts";
import { BAUD_LIMITS, CORE_LIMITS, DEFAULT_SETTINGS, MONITORS } from "../../system/settings.ts";

type Parser<Value> = (text: string) => Value;

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const HIGHEST_PORT = 65_535;
const MAX_THREADS = 256;
/** One instruction a second is about 1e-6. */
const SPEED_LIMITS = { min: 1e-7, max: 1e6 } as const;

export function countParser(min: number, max: number): Parser<number> {
  return (text) => {
    const count = /^\d+$/.test(text) ? Number(text) : NaN;
    if (!(count >= min && count <= max)) throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
    return count;
  };
}

export function octalParser(max: number): Parser<number> {
  return (text) => {
    const value = /^[0-7]+$/.test(text) ? parseInt(text, 8) : NaN;
    if (!(value <= max)) throw new InvalidArgumentError(`Give an octal number from 0 to ${octal(max)}.`);
    return value;
  };
}

/** Any case will do, and so will `8/I` for `8i`. */
export function choiceParser<Choice extends string>(choices: readonly Choice[]): Parser<Choice> {
  return (text) => {
    const choice = choices.find((name) => name === text.toLowerCase().replace("/", ""));
    if (!choice) throw new InvalidArgumentError(`Give ${choices.join(" or ")}.`);
    return choice;
  };
}

/** `1,2,4`: each item as `parse` reads it. */
export function listParser<Value>(parse: Parser<Value>): Parser<Value[]> {
  return (text) => text.split(",").map((item) => parse(item.trim()));
}

export const parseWord = octalParser(WORD_MASK);
/** 0 asks the host for any free port. */
export const parsePort = countParser(0, HIGHEST_PORT);
export const parseThreads = countParser(1, MAX_THREADS);
export const parseBaud = countParser(BAUD_LIMITS.min, BAUD_LIMITS.max);
export const parseModel = choiceParser(MODELS);
const parseEngine = choiceParser(ENGINES);
export const parseMonitor = choiceParser(MONITORS);

export function parseSeconds(text: string): number {
  const seconds = DECIMAL.test(text) ? Number(text) : NaN;
  if (!(seconds > 0 && Number.isFinite(seconds))) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return seconds;
}

/** `16` or `16K`. A bare machine may have less core than a time-sharing system needs. */
export function coreParser(min: number = CORE_LIMITS.min): Parser<number> {
  return (text) => {
    const core = /^\d+k?$/i.test(text) ? parseInt(text, 10) : NaN;
    if (!(core >= min && core <= CORE_LIMITS.max && core % FIELD_K === 0)) {
      throw new InvalidArgumentError(`Give K words from ${min} to ${CORE_LIMITS.max}, in steps of ${FIELD_K}.`);
    }
    return core;
  };
}

/** A multiple of real time, with `Infinity` for `max`. */
export function parseSpeed(text: string): number {
  if (text.toLowerCase() === "max") return Infinity;
  const speed = DECIMAL.test(text) ? Number(text) : NaN;
  if (!(speed >= SPEED_LIMITS.min && speed <= SPEED_LIMITS.max)) {
    throw new InvalidArgumentError(`Give max, or a multiple of real time from 0.0000001 to ${SPEED_LIMITS.max}.`);
  }
  return speed;
}

export function modelOption(): Option {
  return new Option("--model <model>", "the processor: 8i or 8e").argParser(parseModel).default(DEFAULT_SETTINGS.model);
}

export function coreOption(min?: number): Option {
  return new Option("--core <kwords>", "core in K words").argParser(coreParser(min)).default(DEFAULT_SETTINGS.core);
}

export function baudOption(): Option {
  return new Option("--baud <n>", "line speed; 110 is a Teletype").argParser(parseBaud).default(DEFAULT_SETTINGS.baud);
}

export function engineOption(): Option {
  return new Option("--engine <engine>", "interpreter or translator; the results are the same")
    .argParser(parseEngine)
    .default(DEFAULT_SETTINGS.engine);
}

export function monitorOption(): Option {
  return new Option("--monitor <monitor>", "hosted, or dec for DEC's TSS/8.24 on the bare machine")
    .argParser(parseMonitor)
    .default(DEFAULT_SETTINGS.monitor);
}

export function speedOption(): Option {
  return new Option("--speed <speed>", "a multiple of real time, or max").argParser(parseSpeed).default(1);
}
