import type { Editor } from "./state.ts";

/** A page, line ends included. DEC's holds about 4500 characters. */
export const PAGE_CHARACTERS = 60_000;
/** Line numbers have twelve bits. */
export const PAGE_LINES = 4000;

export function characterCount(lines: readonly string[]): number {
  return lines.reduce((count, line) => count + line.length + 1, 0);
}

/** Whether the page can take one more line, of this length. */
export function hasRoom({ lines }: Editor, length: number): boolean {
  return lines.length < PAGE_LINES && characterCount(lines) + length < PAGE_CHARACTERS;
}

export function isRange({ lines }: Editor, first: number, last: number): boolean {
  return first >= 1 && first <= last && last <= lines.length;
}
