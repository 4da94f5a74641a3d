// The options of the commands that run a live system.
import type { Command } from "commander";
import { DEFAULT_SETTINGS, MAX_LINES, type SystemSettings } from "../../system/settings.ts";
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
import { type TapeFlags, addTapeOptions, mountsOf } from "./tape-options.ts";

interface SiteFlags extends Partial<SystemSettings>, TapeFlags {
  disk?: string;
  speed: number;
  record?: string;
  capture?: string;
}

export function addSiteOptions(command: Command): Command {
  command
    .option("--disk <file>", "the disk, made if it is missing (default: one in your data folder)")
    .addOption(speedOption())
    .addOption(monitorOption())
    .addOption(modelOption())
    .addOption(coreOption())
    .option("--lines <n>", "terminal lines (default: 24, or 17 on DEC's Monitor)", countParser(1, MAX_LINES.hosted))
    .addOption(baudOption())
    .addOption(engineOption())
    .option("--record <file>", "keep the first sitting on line 0 as a dialogue, for play and bench")
    .option("--capture <file>", "keep the system as it starts and every input, for replay");
  return addTapeOptions(command);
}

export function siteOptionsOf(command: Command): SiteOptions {
  const flags = command.opts<SiteFlags>();
  const chosen = Object.entries(flags).filter(
    ([name]) => name in DEFAULT_SETTINGS && command.getOptionValueSource(name) !== "default",
  );
  const { disk, speed, record, capture } = flags;
  return { settings: Object.fromEntries(chosen), disk, speed, mounts: mountsOf(flags), record, capture };
}
