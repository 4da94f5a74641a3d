// ASC and BIN files: three 8-bit frames in two words, as one 24-bit number.
import { ASCII_MASK, CRLF, FRAME_MASK, MARK_BIT, NUL, RUBOUT } from "./ascii.ts";
import { SEGMENT_WORDS, segmentsFor } from "./disk-image.ts";

export const FRAMES_PER_SEGMENT = (SEGMENT_WORDS / 2) * 3;
/** Paper tape's leader and trailer, which also fills out a file's last segment. */
const FILLER = MARK_BIT;

/** Gives whole segments, since a file has no finer length. */
export function packFrames(frames: ArrayLike<number>, filler = FILLER): Uint16Array {
  const words = new Uint16Array(segmentsFor(Math.ceil(frames.length / 3) * 2) * SEGMENT_WORDS);
  const frame = (index: number): number => (index < frames.length ? frames[index] & FRAME_MASK : filler);
  for (let from = 0, to = 0; to < words.length; from += 3, to += 2) {
    words[to] = (frame(from) << 4) | (frame(from + 1) >> 4);
    words[to + 1] = ((frame(from + 1) & 0o17) << 8) | frame(from + 2);
  }
  return words;
}

/** Every frame, filler and all. */
export function unpackFrames(words: ArrayLike<number>): Uint8Array {
  const frames = new Uint8Array((words.length >> 1) * 3);
  for (let from = 0, to = 0; to < frames.length; from += 2, to += 3) {
    frames[to] = words[from] >> 4;
    frames[to + 1] = ((words[from] & 0o17) << 4) | (words[from + 1] >> 8);
    frames[to + 2] = words[from + 1];
  }
  return frames;
}

/** As EDIT writes text: CR LF after a line, RUBOUT after a tab, and a form feed after every page. */
export function textToFrames(text: string): Uint8Array {
  const paged = text.endsWith("\f") ? text : `${text}\f`;
  const typed = paged.replace(/\r?\n/g, CRLF).replaceAll("\t", `\t${String.fromCharCode(RUBOUT)}`);
  return Uint8Array.from(typed, (character) => character.charCodeAt(0) | MARK_BIT);
}

/** Lines end in `\n`, and `\f` stands between pages. Filler and the last page's form feed are dropped. */
export function framesToText(frames: Uint8Array): string {
  const codes = frames.map((frame) => frame & ASCII_MASK).filter((code) => code !== NUL && code !== RUBOUT);
  return new TextDecoder().decode(codes).replaceAll(CRLF, "\n").replace(/\f$/, "");
}

export function packText(text: string): Uint16Array {
  return packFrames(textToFrames(text));
}

export function unpackText(words: ArrayLike<number>): string {
  return framesToText(unpackFrames(words));
}
