export const WORD_BITS = 12;
export const WORD_MASK = 0o7777;
export const SIGN = 0o4000;
export const BYTE_MASK = 0o377;
export const FIELD_WORDS = 4096;
export const FIELDS = 8;
export const PAGE_MASK = 0o7600;
export const OFFSET_MASK = 0o177;

/** The 15-bit address of a word in a field. */
export function inField(field: i32, address: i32): i32 {
  return (field << WORD_BITS) | address;
}

/** IOTs carry a field number in bits 70. */
export function fieldIn(word: i32): i32 {
  return (word >> 3) & 7;
}

export function asFieldBits(field: i32): i32 {
  return field << 3;
}

/** The fast engines address a word by its cell: its distance in bytes from the start of core. */
export const CELL_BYTES = 4;
export const FIELD_BYTES = FIELD_WORDS * CELL_BYTES;
