// What a field's translation makes of each word. ts/translator/translate.ts fills these in.
import { MARKS } from "../memory-map";
import { FIELD_BYTES } from "../words";

/** 16 bits: the number by which the translation can be entered at this word, or 0. */
const ENTRY = MARKS;
/** 8 bits: the translation is right only while this word stays as it is. The next 8 concern only the translation. */
const ASSUMED = MARKS + 2;

export function isEntry(cell: i32): bool {
  return load<u16>(cell, ENTRY) != 0;
}

export function isAssumed(cell: i32): bool {
  return load<u8>(cell, ASSUMED) != 0;
}

/** All ones for each of four words from here that is assumed. */
export function assumedLanes(cell: i32): v128 {
  const flags = v128.and(v128.load(cell, MARKS), i32x4.splat(0xff << (8 * i32(ASSUMED - MARKS))));
  return i32x4.ne(flags, i32x4.splat(0));
}

export function clearMarks(field: i32): void {
  memory.fill(MARKS + field * FIELD_BYTES, 0, FIELD_BYTES);
}
