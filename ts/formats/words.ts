export const WORD_MASK = 0o7777;
export const FIELD_WORDS = 4096;
export const PAGE_WORDS = 128;
export const MAX_FIELDS = 8;
/** All that an address of 15 bits can reach. */
export const CORE_WORDS = MAX_FIELDS * FIELD_WORDS;

export function octal(value: number, digits = 4): string {
  return value.toString(8).padStart(digits, "0");
}

/** The two's complement of a word, which is how the PDP-8 holds a count. */
export function negate(word: number): number {
  return -word & WORD_MASK;
}
