// What is on a DECtape. Only the data words are stored; the block numbers and checksums are worked out as they pass.
import { DECTAPES } from "../memory-map";
import { WORD_MASK } from "../words";

export const BLOCKS = 1474;
export const BLOCK_WORDS = 129;
/** A line across the tape holds one octal digit. */
export const WORD_LINES = 4;
export const BLOCK_LINES = 576;
export const END_ZONE_LINES = 49_152;

// Where things lie in a block, in lines. It looks the same from either end.
export const NUMBER_LINE = 8;
export const DATA_LINE = 30;
export const CHECKSUM_LINE = DATA_LINE + BLOCK_WORDS * WORD_LINES;
export const CHECKSUM_LINES = 2;
const REVERSE_NUMBER_LINE = BLOCK_LINES - NUMBER_LINE - WORD_LINES;

const DIGIT_BITS = 3;
const DIGIT = 0o7;
const HALF_WORD = 0o77;

/** Where a unit's words start in linear memory. */
export function tapeAddress(unit: i32): usize {
  return DECTAPES + unit * BLOCKS * BLOCK_WORDS * 2;
}

function wordAddress(unit: i32, block: i32, index: i32): usize {
  return tapeAddress(unit) + (block * BLOCK_WORDS + index) * 2;
}

function digitOf(word: i32, line: i32): i32 {
  return (word >> (DIGIT_BITS * (WORD_LINES - 1 - line))) & DIGIT;
}

/** A word as it reads from the other direction: complemented, with its digits in reverse order. */
function obverse(word: i32): i32 {
  let result = 0;
  for (let line = 0; line < WORD_LINES; line++) result |= digitOf(~word, line) << (DIGIT_BITS * line);
  return result;
}

function readData(unit: i32, block: i32, index: i32): i32 {
  return load<u16>(wordAddress(unit, block, index)) & WORD_MASK;
}

/** `index` counts in the direction of travel. */
export function writeData(unit: i32, block: i32, index: i32, reverse: bool, word: i32): void {
  store<u16>(wordAddress(unit, block, reverse ? BLOCK_WORDS - 1 - index : index), reverse ? obverse(word) : word);
}

/** In the low six bits. */
function checksum(unit: i32, block: i32): i32 {
  let sum = 0;
  for (let index = 0; index < BLOCK_WORDS; index++) sum ^= readData(unit, block, index);
  return ~(sum ^ (sum >> 6)) & HALF_WORD;
}

function isWithin(line: i32, first: i32, count: i32): bool {
  return line >= first && line < first + count;
}

function forwardDigit(unit: i32, block: i32, line: i32): i32 {
  if (isWithin(line, NUMBER_LINE, WORD_LINES)) return digitOf(block, line - NUMBER_LINE);
  if (isWithin(line, REVERSE_NUMBER_LINE, WORD_LINES)) return digitOf(obverse(block), line - REVERSE_NUMBER_LINE);
  if (isWithin(line, CHECKSUM_LINE, CHECKSUM_LINES)) return digitOf(checksum(unit, block) << 6, line - CHECKSUM_LINE);
  if (!isWithin(line, DATA_LINE, BLOCK_WORDS * WORD_LINES)) return 0;
  return digitOf(readData(unit, block, (line - DATA_LINE) / WORD_LINES), (line - DATA_LINE) % WORD_LINES);
}

/** The four lines before line `end`, which counts in the direction of travel. */
export function readLines(unit: i32, block: i32, end: i32, reverse: bool): i32 {
  let word = 0;
  for (let line = end - WORD_LINES; line < end; line++) {
    const digit = reverse ? forwardDigit(unit, block, BLOCK_LINES - 1 - line) ^ DIGIT : forwardDigit(unit, block, line);
    word = (word << DIGIT_BITS) | digit;
  }
  return word;
}
