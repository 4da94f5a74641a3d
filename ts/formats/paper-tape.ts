// BIN and RIM: the two forms in which programs were punched on paper tape.
import { InputError } from "./errors.ts";
import { FIELD_BITS, fieldIn } from "./instructions.ts";
import { FIELD_WORDS, WORD_MASK, octal } from "./words.ts";

export type TapeFormat = "bin" | "rim";

/** A word and its place in core. The address has 15 bits, the field first. */
export interface LoadedWord {
  address: number;
  word: number;
}

export interface Tape {
  format: TapeFormat;
  /** In the order punched, so a later word replaces an earlier one. */
  words: LoadedWord[];
  /** One line for each stretch that looks like a program but is damaged, and was left out. */
  warnings: string[];
}

/** One thing punched on a BIN tape. */
export type TapeRecord = { field: number } | { origin: number } | { word: number };

/** A full reel holds about 120,000 frames. */
export const MAX_TAPE_BYTES = 4 * 1024 * 1024;

const BLANK = 0o000;
const ORIGIN = 0o100;
const LEADER = 0o200;
const FIELD = 0o300;
const RUBOUT = 0o377;
const HALF_WORD = 0o077;
const LEADER_FRAMES = 128;
/** Three frames in four are data even on a RIM tape. Titles and junk have fewer. */
const LEAST_SHARE_OF_DATA = 0.7;
const SHORTEST_PROGRAM_FRAMES = 4;
/** With fewer, a RIM tape that has neither leader nor trailer could be the start of a BIN tape. */
const SHORTEST_BARE_RIM_RECORDS = 4;

/** The frames between one leader and the next. */
interface Section {
  offset: number;
  frames: number[];
  hasLeader: boolean;
  hasTrailer: boolean;
}

type Reading = { format: TapeFormat; words: LoadedWord[] } | { fault: string };

/** Reads every section of a tape, passing over titles, comments and junk. The format is found out unless it is given. */
export function readTape(bytes: Uint8Array, format?: TapeFormat): Tape {
  if (bytes.length > MAX_TAPE_BYTES) throw new InputError(`the tape is longer than ${MAX_TAPE_BYTES} frames`);
  const tape = readSections(splitSections(bytes, true), format);
  if (!("fault" in tape) && tape.warnings.length === 0) return tape;

  // Rubouts should come in pairs, around a comment. Where that reading fails, they may be mere fill.
  const withFill = bytes.includes(RUBOUT) ? readSections(splitSections(bytes, false), format) : tape;
  if (!("fault" in withFill) && withFill.warnings.length === 0) return withFill;
  if ("fault" in tape) throw new InputError(tape.fault);
  return tape;
}

/** The first BIN program, as a loader takes it: the word just before its trailer must be the checksum. */
export function readFirstProgram(bytes: Uint8Array): LoadedWord[] | undefined {
  for (const { frames } of splitSections(bytes, true)) {
    const { records, fault } = toRecords(frames);
    const body = !fault && records.some((record) => "origin" in record) && checkedBody(records);
    if (body) return place(body);
    if (resemblesProgram(frames)) break;
  }
  return undefined;
}

/** The first `length` words of core, once these have been loaded. */
export function loadedImage(words: readonly LoadedWord[], length = FIELD_WORDS): Uint16Array {
  const image = new Uint16Array(length);
  for (const { address, word } of words) image[address] = word;
  return image;
}

/** A BIN tape that loads these words. */
export function writeBin(words: Iterable<LoadedWord>): Uint8Array {
  const records: TapeRecord[] = [];
  let currentField = 0;
  let next: number | undefined;
  for (const { address, word } of words) {
    const field = Math.floor(address / FIELD_WORDS);
    if (field !== currentField) records.push({ field });
    if (field !== currentField || address !== next) records.push({ origin: address & WORD_MASK });
    records.push({ word });
    currentField = field;
    next = address + 1;
  }
  return punchBin(records.length > 0 ? records : [{ origin: 0 }]);
}

/** A BIN tape of exactly these records, with leader, checksum and trailer. */
export function punchBin(records: readonly TapeRecord[]): Uint8Array {
  const leader = new Array<number>(LEADER_FRAMES).fill(LEADER);
  return Uint8Array.from([...leader, ...records.flatMap(framesOf), ...halves(checksum(records)), ...leader]);
}

function halves(word: number): [number, number] {
  return [(word >> 6) & HALF_WORD, word & HALF_WORD];
}

function framesOf(record: TapeRecord): number[] {
  if ("field" in record) return [FIELD | (record.field << 3)];
  if ("word" in record) return halves(record.word);
  const [high, low] = halves(record.origin);
  return [ORIGIN | high, low];
}

function checksum(records: readonly TapeRecord[]): number {
  const frames = records.filter((record) => !("field" in record)).flatMap(framesOf);
  return frames.reduce((sum, frame) => sum + frame, 0) & WORD_MASK;
}

function splitSections(bytes: Uint8Array, ruboutsEncloseComments: boolean): Section[] {
  const sections: Section[] = [];
  let section: Section | undefined;
  for (let offset = 0; offset < bytes.length; offset++) {
    const frame = bytes[offset];
    if (frame === RUBOUT) {
      if (ruboutsEncloseComments) offset = Math.max(offset, bytes.indexOf(RUBOUT, offset + 1));
    } else if (frame === LEADER) {
      if (section) section.hasTrailer = true;
      section = undefined;
    } else if (section) {
      section.frames.push(frame);
    } else if (frame !== BLANK) {
      section = { offset, frames: [frame], hasLeader: bytes[offset - 1] === LEADER, hasTrailer: false };
      sections.push(section);
    }
  }
  return sections;
}

function readSections(sections: Section[], format: TapeFormat | undefined): Tape | { fault: string } {
  let tape: Tape | undefined;
  for (const section of sections) {
    // Only a checksum tells a further section from junk, so RIM does not follow BIN.
    const reading = readSection(section, format ?? (tape?.format === "bin" ? "bin" : undefined));
    if (!("fault" in reading)) {
      tape ??= { format: reading.format, words: [], warnings: [] };
      for (const word of reading.words) tape.words.push(word);
    } else if (resemblesProgram(section.frames)) {
      const fault = `the section at byte ${section.offset} ${reading.fault}`;
      if (!tape) return { fault };
      tape.warnings.push(`${fault}, and was not loaded`);
    }
  }
  return tape ?? { fault: "not a BIN or RIM tape: there is no program on it" };
}

function readSection({ frames, hasLeader, hasTrailer }: Section, format: TapeFormat | undefined): Reading {
  const { records, fault } = toRecords(frames);
  const first = records.find((record) => !("field" in record));
  if (!first || !("origin" in first)) return { fault: fault ?? "does not begin with an origin" };

  const alternates = records.every((record, index) => (index % 2 ? "word" : "origin") in record);
  const isRim = !fault && alternates && records.length > 1;
  // Blank tape or junk may follow the checksum with no trailer between. Only the sum tells them from damage.
  const unpadded = records.slice(0, records.findLastIndex((record) => !("word" in record) || record.word !== 0) + 1);
  const body = checkedBody(records) ?? checkedBody(unpadded);
  if (body && !(isRim && format === "rim")) return { format: "bin", words: place(body) };
  if (fault) return { fault };

  // RIM has no checksum, so only a missing trailer shows that it was cut short.
  const isWhole = hasTrailer || (!hasLeader && records.length >= SHORTEST_BARE_RIM_RECORDS);
  if (isRim && (format === "rim" || (!format && isWhole && !isText(frames)))) {
    return { format: "rim", words: place(records) };
  }
  if (format === "rim") return { fault: "is not in RIM format" };
  const last = records.findLastIndex((record) => !("field" in record));
  const punched = records[last];
  if (!hasTrailer || !("word" in punched)) return { fault: "breaks off before its checksum or trailer" };
  return {
    fault: `has the checksum ${octal(punched.word)}, but adds up to ${octal(checksum(records.slice(0, last)))}`,
  };
}

/** The records before the checksum, if that is right. */
function checkedBody(records: TapeRecord[]): TapeRecord[] | undefined {
  const last = records.findLastIndex((record) => !("field" in record));
  const [body, punched] = [records.slice(0, last), records[last]];
  return "word" in punched && punched.word === checksum(body) ? body : undefined;
}

/** The records up to the first fault, if there is one. */
function toRecords(frames: number[]): { records: TapeRecord[]; fault?: string } {
  const records: TapeRecord[] = [];
  const stray = (index: number): string => `has a stray ${octal(frames[index], 3)} as its frame ${index + 1}`;
  for (let index = 0; index < frames.length; index++) {
    const high = frames[index];
    if (isField(high)) {
      records.push({ field: fieldIn(high) });
      continue;
    }
    if (high >= LEADER) return { records, fault: stray(index) };
    if (++index === frames.length) return { records, fault: "breaks off in the middle of a word" };
    const low = frames[index];
    if (low > HALF_WORD) return { records, fault: stray(index) };
    const value = ((high & HALF_WORD) << 6) | low;
    records.push(high & ORIGIN ? { origin: value } : { word: value });
  }
  return { records };
}

function place(records: TapeRecord[]): LoadedWord[] {
  const words: LoadedWord[] = [];
  let field = 0;
  let origin = 0;
  for (const record of records) {
    if ("field" in record) field = record.field;
    else if ("origin" in record) origin = record.origin;
    else words.push({ address: field * FIELD_WORDS + (origin++ & WORD_MASK), word: record.word });
  }
  return words;
}

function isField(frame: number): boolean {
  return (frame & ~FIELD_BITS) === FIELD;
}

function isText(frames: number[]): boolean {
  return frames.every((frame) => /[\t\n\f\r -~]/.test(String.fromCharCode(frame & ~LEADER)));
}

/** Tells a damaged program, which must be reported, from a title or junk, which need not be. */
function resemblesProgram(frames: number[]): boolean {
  const punched = frames.slice(0, frames.findLastIndex((frame) => frame !== BLANK) + 1);
  const data = punched.filter((frame) => frame <= HALF_WORD).length;
  const startsWell = isField(frames[0]) || (frames[0] & ~HALF_WORD) === ORIGIN;
  const isLongEnough = punched.length >= SHORTEST_PROGRAM_FRAMES;
  return startsWell && isLongEnough && data >= LEAST_SHARE_OF_DATA * punched.length && !isText(frames);
}
