// An RF08 image as SIMH keeps it: each word in two bytes, the low one first.
import { InputError } from "./errors.ts";
import { FIELD_WORDS, WORD_MASK } from "./words.ts";

export const SEGMENT_WORDS = 256;
export const TRACK_WORDS = FIELD_WORDS;
export const PLATTER_WORDS = 64 * TRACK_WORDS;
export const MAX_PLATTERS = 4;

const WORD_BYTES = 2;
/** SIMH 4 describes an image in a block of this size, which it adds to the end. */
const SIGNATURE_BYTES = 512;
const SIGNATURE_START = "simh";

export const MAX_IMAGE_BYTES = MAX_PLATTERS * PLATTER_WORDS * WORD_BYTES + SIGNATURE_BYTES;

/** A file has at least one segment, even when it is empty. */
export function segmentsFor(wordCount: number): number {
  return Math.max(1, Math.ceil(wordCount / SEGMENT_WORDS));
}

function withoutSignature(bytes: Uint8Array): Uint8Array {
  const start = bytes.length - SIGNATURE_BYTES;
  const signed = start >= 0 && [...SIGNATURE_START].every((letter, at) => bytes[start + at] === letter.charCodeAt(0));
  return signed ? bytes.subarray(0, start) : bytes;
}

/** Exactly the words that the image holds, which may stop short of a platter's end. */
export function imageToWords(image: Uint8Array): Uint16Array {
  const bytes = withoutSignature(image);
  if (bytes.length > MAX_IMAGE_BYTES - SIGNATURE_BYTES) throw new InputError("it is larger than four RF08 platters");
  const words = new Uint16Array(bytes.length >> 1);
  for (let index = 0; index < words.length; index++) {
    const word = bytes[WORD_BYTES * index] | (bytes[WORD_BYTES * index + 1] << 8);
    if (word > WORD_MASK) throw new InputError(`the word at byte ${WORD_BYTES * index} has more than 12 bits`);
    words[index] = word;
  }
  if (bytes.length % WORD_BYTES !== 0) throw new InputError("it ends in the middle of a word");
  return words;
}

export function wordsToImage(words: Uint16Array): Uint8Array {
  const bytes = new Uint8Array(WORD_BYTES * words.length);
  for (let index = 0; index < words.length; index++) {
    bytes[WORD_BYTES * index] = words[index];
    bytes[WORD_BYTES * index + 1] = words[index] >> 8;
  }
  return bytes;
}
