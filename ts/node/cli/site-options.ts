// The options of the commands that run a live system.
import { InvalidArgumentError, type Command } from "commander";
import { DEFAULT_SETTINGS, MOST_LINES, type SystemSettings } from "../../system/settings.ts";
import type { Mount } from "../site/host-tapes.ts";
import type { SiteOptions } from "../site/site.ts";
import {
  baudOption,
  coreOption,
  countParser,
  engineOption,
  modelOption,
  monitorOption,
  speedOption,
} from "./options.ts";

interface SiteFlags extends Partial<SystemSettings> {
  disk?: string;
  speed: number;
  reader?: string;
  punch?: string;
  dectape?: Mount[];
  lockedDectape?: Mount[];
}

export function addSiteOptions(command: Command): Command {
  return command
    .option("--disk <file>", "the disk, made if it is missing (default: one in your data folder)")
    .addOption(speedOption())
    .addOption(monitorOption())
    .addOption(modelOption())
    .addOption(coreOption())
    .option("--lines <n>", "terminal lines (default: 24, or 17 on DEC's Monitor)", countParser(1, MOST_LINES.hosted))
    .addOption(baudOption())
    .addOption(engineOption())
    .option("--reader <file>", "a paper tape for the reader")
    .option("--punch <file>", "the file that the punch adds to")
    .option("--dectape <unit=file>", "a DECtape, made if it is missing; may be repeated", dectapeParser(false))
    .option("--locked-dectape <unit=file>", "a DECtape that cannot be written", dectapeParser(true));
}

export function siteOptionsOf(command: Command): SiteOptions {
  const flags = command.opts<SiteFlags>();
  const chosen = Object.entries(flags).filter(
    ([name]) => name in DEFAULT_SETTINGS && command.getOptionValueSource(name) !== "default",
  );
  const paperTapes = (["reader", "punch"] as const).flatMap((drive) => {
    const path = flags[drive];
    return path === undefined ? [] : [{ drive, path, locked: false }];
  });
  const mounts = [...paperTapes, ...(flags.dectape ?? []), ...(flags.lockedDectape ?? [])];
  return { settings: Object.fromEntries(chosen), disk: flags.disk, speed: flags.speed, mounts };
}

function dectapeParser(locked: boolean): (text: string, earlier?: Mount[]) => Mount[] {
  return (text, earlier = []) => {
    const [, unit, path] = /^([0-7])=(.+)$/s.exec(text) ?? [];
    if (!path) throw new InvalidArgumentError("Give a unit from 0 to 7 and a file, as in 1=tape.tu56.");
    return [...earlier, { drive: Number(unit), path, locked }];
  };
}
