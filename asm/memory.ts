// Core, by 15-bit address.
import { CORE } from "./memory-map";
import { settings } from "./settings";
import { withdraw } from "./translation/fields";
import { isAssumed } from "./translation/marks";
import { STORED, Samples } from "./translation/samples";
import { FIELDS, FIELD_WORDS, WORD_BITS, WORD_MASK } from "./words";

export function readWord(address: i32): i32 {
  return load<i32>(address << 2, CORE);
}

function storeCell(address: i32, word: i32): void {
  store<i32>(address << 2, word, CORE);
}

/** A store by the program. */
export function writeWord(address: i32, word: i32): void {
  if (isAssumed(address << 2)) Samples.noteUse(address << 2, STORED);
  loadWord(address, word);
}

/** A store from outside. Swapping a program in over a copy of itself leaves its translation standing. */
export function loadWord(address: i32, word: i32): void {
  if (isAssumed(address << 2) && readWord(address) != word) withdraw(address >> WORD_BITS);
  if (isFitted(address >> WORD_BITS)) storeCell(address, word);
}

export function isFitted(field: i32): bool {
  return field < settings.fields;
}

/** The 8/I's core comes in pairs of fields, and a wholly missing pair reads as ones. */
export function fillAbsentCore(): void {
  if (settings.is8e) return;
  const firstMissingPair = (settings.fields + 1) & ~1;
  for (let address = firstMissingPair * FIELD_WORDS; address < FIELDS * FIELD_WORDS; address++) {
    storeCell(address, WORD_MASK);
  }
}
