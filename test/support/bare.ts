import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import init from "../../ts/machine/core.ts";
import { loadAndStart } from "../../ts/machine/load.ts";
import { Machine, type MachineSettings } from "../../ts/machine/machine.ts";

await init();

/** A machine that is ready to run this program from 200, and the addresses of its labels. */
export function loadProgram(source: string, settings: Partial<MachineSettings> = {}) {
  const { words, symbols } = assembleOrThrow(source, "test.pal");
  const machine = new Machine(settings);
  loadAndStart(machine, words, 0o200);
  const at = Object.fromEntries(symbols.map(({ name, value, field = 0 }) => [name, field * 4096 + value]));
  return { machine, at, symbols };
}
