#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../../formats/errors.ts";
import { ExitStatus } from "./exit-status.ts";

type Load = () => Promise<{ define(program: Command): void }>;

/** Each command is a module, loaded only when it is named or help is asked for, so that start-up stays short. */
const COMMANDS: Readonly<Record<string, Load>> = {
  asm: () => import("./commands/asm.ts"),
  bench: () => import("./commands/bench.ts"),
  calibrate: () => import("./commands/calibrate.ts"),
  debug: () => import("./commands/debug.ts"),
  diag: () => import("./commands/diag.ts"),
  disk: () => import("./commands/disk.ts"),
  media: () => import("./commands/media.ts"),
  play: () => import("./commands/play.ts"),
  replay: () => import("./commands/replay.ts"),
  run: () => import("./commands/run.ts"),
  serve: () => import("./commands/serve.ts"),
};

const MAIN_JOB: Load = () => import("./commands/terminal.ts");

function modulesFor(args: string[]): Load[] {
  if (Object.hasOwn(COMMANDS, args[0])) return [COMMANDS[args[0]]];
  const isMainJob = (args[0] ?? "--").startsWith("--") && !args.includes("--help") && !args.includes("-h");
  return isMainJob ? [MAIN_JOB] : [...Object.values(COMMANDS), MAIN_JOB];
}

async function main(args: string[]): Promise<void> {
  const program = new Command("tss8").exitOverride().enablePositionalOptions();
  for (const { define } of await Promise.all(modulesFor(args).map((load) => load()))) define(program);
  await program.parseAsync(args, { from: "user" });
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitStatus.success : ExitStatus.badInput;
  } else {
    console.error(`tss8: ${error instanceof Error ? error.message : String(error)}`);
    if (process.env.TSS8_DEBUG) console.error(error);
    process.exitCode = error instanceof InputError ? ExitStatus.badInput : ExitStatus.failure;
  }
}
