// What is noted beside each word of core. These take the word's cell: four times its 15-bit address.
import { MARKS, PROFILE } from "../memory-map";
import { FIELD_WORDS } from "../words";

export const CELL_BYTES = 4;
export const FIELD_BYTES = FIELD_WORDS * CELL_BYTES;

/** 16 bits: the number by which the field's translation can be entered at this word, or 0. */
export const ENTRIES = MARKS;
/** 8 bits: the field's translation is right only while this word stays as it is. */
export const ASSUMED = MARKS + 2;
/** 16 bits: one more than the instruction last run from this word, or 0. */
export const EXECUTED = PROFILE;
/** 8 bits: a jump whose target the translator cannot know has come here. */
export const LANDINGS = PROFILE + 2;

export function isEntry(cell: i32): bool {
  return load<u16>(cell, ENTRIES) != 0;
}

export function isAssumed(cell: i32): bool {
  return load<u8>(cell, ASSUMED) != 0;
}

export function noteExecuted(cell: i32, instruction: i32): void {
  store<u16>(cell, instruction + 1, EXECUTED);
}

export function noteLanding(cell: i32): void {
  store<u8>(cell, 1, LANDINGS);
}

export function clearMarks(field: i32): void {
  memory.fill(MARKS + field * FIELD_BYTES, 0, FIELD_BYTES);
}

export function clearProfile(field: i32): void {
  memory.fill(PROFILE + field * FIELD_BYTES, 0, FIELD_BYTES);
}
