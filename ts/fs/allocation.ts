// The allocation table: one bit for each segment, set while it is in use.
import { WORD_MASK } from "../formats/words.ts";
import {
  ALLOCATION_MARKER,
  ALLOCATION_TABLE,
  BITMAP,
  BITMAP_END,
  BITS_PER_WORD,
  FREE_COUNT,
  lastSegment,
  segmentAddress,
} from "./layout.ts";
import { refuse, type Transaction } from "./transaction.ts";

const TOP_BIT = 0o4000;

function bitmapWord(segment: number): number {
  return BITMAP + Math.floor((segment - 1) / BITS_PER_WORD);
}

function bit(segment: number): number {
  return TOP_BIT >> ((segment - 1) % BITS_PER_WORD);
}

export function isAllocated(words: Uint16Array, segment: number): boolean {
  return (words[bitmapWord(segment)] & bit(segment)) !== 0;
}

/** Marks every segment free, but for those beyond the end of the disk. */
export function clearAllocationTable(words: Uint16Array): void {
  const last = lastSegment(words);
  words[ALLOCATION_TABLE] = ALLOCATION_MARKER;
  words[FREE_COUNT] = last;
  words.fill(WORD_MASK, BITMAP, BITMAP_END);
  for (let segment = 1; segment <= last; segment++) words[bitmapWord(segment)] &= ~bit(segment);
}

function flip(disk: Transaction, segment: number, freed: 1 | -1): void {
  disk.write(bitmapWord(segment), disk.words[bitmapWord(segment)] ^ bit(segment));
  disk.write(FREE_COUNT, disk.words[FREE_COUNT] + freed);
  disk.touched.allocationChanged = true;
}

/**
 * Takes the lowest free segments, and zeroes them. DEC's file handler searches from a moving pointer, but that goes
 * back to the start whenever the handler is read in again.
 */
export function allocate(disk: Transaction, count: number): number[] {
  if (count > disk.words[FREE_COUNT]) refuse("diskFull");
  const last = lastSegment(disk.words);
  const taken: number[] = [];
  for (let segment = 1; taken.length < count; segment++) {
    if (segment > last) refuse("diskFull");
    if (isAllocated(disk.words, segment)) continue;
    flip(disk, segment, -1);
    disk.fillSegment(segmentAddress(disk.words, segment));
    taken.push(segment);
  }
  disk.touched.segmentsAllocated += count;
  return taken;
}

export function release(disk: Transaction, segments: readonly number[]): void {
  for (const segment of segments) {
    if (!isAllocated(disk.words, segment)) refuse("badDirectory");
    flip(disk, segment, 1);
  }
}
