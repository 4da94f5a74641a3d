export const WORD_MASK = 0o7777;
export const FIELD_WORDS = 4096;
export const PAGE_WORDS = 128;

export function octal(value: number, digits = 4): string {
  return value.toString(8).padStart(digits, "0");
}

/** The two's complement of a word, which is how the PDP-8 holds a count. */
export function negate(word: number): number {
  return -word & WORD_MASK;
}
