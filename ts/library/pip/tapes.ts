// The paper-tape forms of a core image and of a BASIC program.
import { CRLF, MARK_BIT, NUL } from "../../formats/ascii.ts";
import { type BasicLine, isLineNumber } from "../../formats/basic-file.ts";
import { packName, SIXBIT_MASK } from "../../formats/names.ts";
import { framesToText } from "../../formats/packed-text.ts";
import { WORD_MASK } from "../../formats/words.ts";

const LEADER = MARK_BIT;
const LEADER_FRAMES = 80;
const FRAMES_BEFORE_LABEL = 32;
const TRAILER_FRAMES = 16;

function run(frame: number, count: number): number[] {
  return new Array<number>(count).fill(frame);
}

function halves(words: readonly number[]): number[] {
  return words.flatMap((word) => [word >> 6, word & SIXBIT_MASK]);
}

function sum(frames: readonly number[]): number {
  return frames.reduce((total, frame) => total + frame, 0) & WORD_MASK;
}

/** The words and their checksum, then a label that a loader takes for trailer. */
export function coreImageTape(words: readonly number[], name: string, date: number): number[] {
  const body = halves(words);
  const label = halves([...packName(name), date]).map((frame) => frame | LEADER);
  return [
    ...run(LEADER, LEADER_FRAMES),
    ...body,
    ...halves([sum(body)]),
    ...run(LEADER, FRAMES_BEFORE_LABEL),
    ...label,
    ...run(LEADER, TRAILER_FRAMES),
  ];
}

/** `discrepancy` is by how much the frames exceed the checksum. A tape that breaks off is not `sound` even if that is 0. */
export function readCoreImageTape(tape: readonly number[]): { words: number[]; discrepancy: number; sound: boolean } {
  // Blank tape before the leader cannot be told from words of zero in any other way.
  const firstPunched = tape.findIndex((frame) => frame !== NUL);
  const from = tape[firstPunched] === LEADER ? firstPunched : 0;
  const start = tape.findIndex((frame, at) => at >= from && frame < LEADER);
  const end = tape.findIndex((frame, at) => at > start && frame >= LEADER);
  const frames = start < 0 ? [] : tape.slice(start, end < 0 ? undefined : end);
  const words = Array.from(
    { length: frames.length >> 1 },
    (_, at) => ((frames[2 * at] << 6) | frames[2 * at + 1]) & WORD_MASK,
  );
  const checksum = words.pop() ?? 0;
  const discrepancy = (sum(frames.slice(0, 2 * words.length)) - checksum) & WORD_MASK;
  return { words, discrepancy, sound: discrepancy === 0 && words.length > 0 && frames.length % 2 === 0 };
}

export function basicTape(lines: readonly BasicLine[]): number[] {
  const text = lines.map(({ number, text }) => String(number).padStart(4) + text + CRLF).join("");
  const frames = Array.from(text, (character) => character.charCodeAt(0) | MARK_BIT);
  return [...run(NUL, LEADER_FRAMES), ...frames, ...run(NUL, LEADER_FRAMES)];
}

/** As if the tape were typed at BASIC: lines are put in order, the later of two wins, and one with no number is passed over. */
export function readBasicTape(tape: readonly number[]): BasicLine[] {
  const lines = new Map<number, string>();
  for (const line of framesToText(Uint8Array.from(tape)).split(/[\r\n\f]/)) {
    const [, digits, text] = /^ *(\d+)(.*)$/.exec(line.replaceAll("\t", " ").toUpperCase()) ?? [];
    const number = Number(digits);
    if (isLineNumber(number)) lines.set(number, text.replace(/[^ -_]/g, "").trimEnd());
  }
  return [...lines]
    .filter(([, text]) => text !== "")
    .sort(([first], [second]) => first - second)
    .map(([number, text]) => ({ number, text }));
}
