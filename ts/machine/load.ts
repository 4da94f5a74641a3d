import { InputError } from "../formats/errors.ts";
import type { LoadedWord } from "../formats/paper-tape.ts";
import { FIELD_WORDS } from "../formats/words.ts";
import type { Machine } from "./machine.ts";
import { FIELD_K } from "./settings.ts";

/** Loads a program and presses START. */
export function loadAndStart(machine: Machine, words: readonly LoadedWord[], start: number): void {
  load(machine, words, start);
  machine.start(start);
}

/** A program that needs more core than the machine has, for its words or to `reach` an address, is refused. */
export function load(machine: Machine, words: readonly LoadedWord[], reach = 0): void {
  const { coreK } = machine.settings;
  const field = Math.floor(words.reduce((top, { address }) => Math.max(top, address), reach) / FIELD_WORDS);
  if (field >= coreK / FIELD_K) throw new InputError(`the program needs field ${field}, and ${coreK}K has none`);
  for (const { address, word } of words) machine.write(address, word);
}
