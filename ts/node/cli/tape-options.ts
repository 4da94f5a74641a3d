// The options that put host files on the reader, the punch and the DECtape units.
import { InvalidArgumentError, type Command } from "commander";
import type { Mount } from "../host-tapes.ts";

export interface TapeFlags {
  reader?: string;
  punch?: string;
  dectape?: Mount[];
  lockedDectape?: Mount[];
}

export function addTapeOptions(command: Command): Command {
  return command
    .option("--reader <file>", "a paper tape for the reader")
    .option("--punch <file>", "the file that the punch adds to")
    .option("--dectape <unit=file>", "a DECtape, made if it is missing; may be repeated", dectapeParser(false))
    .option("--locked-dectape <unit=file>", "a DECtape that cannot be written", dectapeParser(true));
}

export function mountsOf(flags: TapeFlags): Mount[] {
  const paperTapes = (["reader", "punch"] as const).flatMap((drive) => {
    const path = flags[drive];
    return path === undefined ? [] : [{ drive, path, locked: false }];
  });
  return [...paperTapes, ...(flags.dectape ?? []), ...(flags.lockedDectape ?? [])];
}

function dectapeParser(locked: boolean): (text: string, earlier?: Mount[]) => Mount[] {
  return (text, earlier = []) => {
    const [, unit, path] = /^([0-7])=(.+)$/s.exec(text) ?? [];
    if (!path) throw new InvalidArgumentError("Give a unit from 0 to 7 and a file, as in 1=tape.tu56.");
    return [...earlier, { drive: Number(unit), path, locked }];
  };
}
