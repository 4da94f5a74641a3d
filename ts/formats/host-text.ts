// Text files as people save them, turned into one clean form.
import { ASCII_MASK, CR, LF, MARK_BIT, NUL, RUBOUT } from "./ascii.ts";
import { InputError } from "./errors.ts";

export const MAX_TEXT_BYTES = 4 * 1024 * 1024;

export interface TextOptions {
  /** Leave curly quotes, dashes, hard spaces and rubouts alone: in JSON they may be meant. */
  keepPunctuation?: boolean;
}

/** Windows-1252's characters 0x80 to 0x9f. Node's own decoder leaves them unmapped. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const WINDOWS_1252_FIRST = 0x80;

const PLAIN_PUNCTUATION: readonly (readonly [RegExp, string])[] = [
  [/[‘’‚‛′]/g, "'"],
  [/[“”„‟″]/g, '"'],
  [/[\u2010-\u2015\u2212]/g, "-"],
  [/…/g, "..."],
  [/[\u00a0\u2000-\u200a\u202f\u3000]/g, " "],
  [/[\u00ad\u200b-\u200f\u2060\ufeff]/g, ""],
  // A Teletype printed these two codes as arrows, and old listings are copied so.
  [/↑/g, "^"],
  [/←/g, "_"],
];

/** Control characters that no text file has. Bell, tabs, line and page ends and escape may be meant. */
export const NOT_TEXT = /[\x00-\x06\x0e-\x10\x15-\x1a\x1c-\x1f]/;

/** The text of a file in any usual encoding. Every line, the last included, ends in one LF. */
export function decodeText(bytes: Uint8Array, { keepPunctuation = false }: TextOptions = {}): string {
  let text = decodeCharacters(bytes)
    .replace(/^\ufeff/, "")
    .replace(/\r{1,2}\n|[\r\u0085\u2028\u2029]/g, "\n");
  // CTRL/Z ends a file on DEC's systems and on DOS. Blank tape and rubouts are fill.
  text = withoutEndMark(text).replace(keepPunctuation ? /\x00/g : /[\x00\x7f]/g, "");
  refuse(
    text,
    NOT_TEXT,
    (character) => `this is not a text file: it has the control character ${codePointName(character)}`,
  );
  if (!keepPunctuation) text = plainPunctuation(text);
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

/** Replaces what a word processor does to quotes, dashes and spaces. */
export function plainPunctuation(text: string): string {
  return PLAIN_PUNCTUATION.reduce((plain, [fancy, replacement]) => plain.replace(fancy, replacement), text);
}

/** Gives the text back, unless it has a character that the PDP-8's terminals lack. */
export function requireAscii(text: string): string {
  refuse(
    text,
    /[^\x00-\x7f]/u,
    (character) => `"${character}" (${codePointName(character)}) is not an ASCII character`,
  );
  return text;
}

function refuse(text: string, pattern: RegExp, cause: (character: string) => string): void {
  const found = pattern.exec(text);
  if (found) throw new InputError(`line ${text.slice(0, found.index).split("\n").length}: ${cause(found[0])}`);
}

/** `U+00E9` */
export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function withoutEndMark(text: string): string {
  const mark = text.indexOf("\x1a");
  return mark >= 0 && /^[\s\x00\x1a\x7f]*$/.test(text.slice(mark)) ? text.slice(0, mark) : text;
}

function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = markedUtf16(bytes) ?? unmarkedUtf16(bytes);
  if (utf16) {
    const text = decodeStrictly(bytes, utf16);
    if (text === undefined) throw new InputError("the file is UTF-16, but is cut short or damaged");
    return text;
  }
  return decodeStrictly(bytes, "utf-8") ?? decodeEightBit(bytes);
}

/** Text that is not Unicode: from paper tape, or from Windows. */
export function decodeEightBit(bytes: Uint8Array): string {
  if (hasMarkOrParity(bytes)) return new TextDecoder().decode(bytes.map((byte) => byte & ASCII_MASK));
  return Array.from(bytes, (byte) => WINDOWS_1252[byte - WINDOWS_1252_FIRST] ?? String.fromCharCode(byte)).join("");
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark names, if that is UTF-16. */
export function markedUtf16([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** With no byte-order mark, UTF-16 shows by the zero half of nearly every character. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  let little = 0;
  let big = 0;
  for (let index = 0; index + 1 < bytes.length; index += 2) {
    if (bytes[index] !== NUL && bytes[index + 1] === NUL) little++;
    if (bytes[index] === NUL && bytes[index + 1] !== NUL) big++;
  }
  const most = bytes.length / 4;
  if (little > most) return "utf-16le";
  return big > most ? "utf-16be" : undefined;
}

/** Text read from paper tape has the eighth bit set throughout, or uses it for even parity. */
function hasMarkOrParity(bytes: Uint8Array): boolean {
  const characters = bytes.filter((byte) => ![NUL, CR, LF, RUBOUT].includes(byte));
  const marked = characters.filter((byte) => byte & MARK_BIT).length;
  return marked > 0.9 * characters.length || characters.every(hasEvenParity);
}

function hasEvenParity(byte: number): boolean {
  return byte.toString(2).replaceAll("0", "").length % 2 === 0;
}
