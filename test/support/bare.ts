import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import { FIELD_WORDS } from "../../ts/formats/words.ts";
import init from "../../ts/machine/core.ts";
import { loadAndStart } from "../../ts/machine/load.ts";
import { Machine, type MachineSettings } from "../../ts/machine/machine.ts";
import { USUAL_START } from "../../ts/machine/settings.ts";

await init();

/** A machine that is ready to run this program from 200, and the addresses of its labels. */
export function loadProgram(source: string, settings: Partial<MachineSettings> = {}) {
  const { words, symbols } = assembleOrThrow(source, "test.pal");
  const machine = new Machine(settings);
  loadAndStart(machine, words, USUAL_START);
  const at = Object.fromEntries(symbols.map(({ name, value, field = 0 }) => [name, field * FIELD_WORDS + value]));
  return { machine, at, symbols };
}
