import { SEGMENT_WORDS } from "../../ts/formats/disk-image.ts";
import { blankDisk, writeContents } from "../../ts/fs/contents.ts";
import { STANDARD_ACCOUNTS, emptyAccount } from "../../ts/fs/new-disk.ts";
import type { Outcome } from "../../ts/fs/types.ts";

/** One platter, which is quick to commit and check, with the standard accounts. With 31 jobs it has 447 segments. */
export function smallDisk(jobs = 31) {
  const words = blankDisk(jobs, 1);
  writeContents(words, STANDARD_ACCOUNTS.map(emptyAccount));
  return words;
}

export function valueOf<Value>(outcome: Outcome<Value>) {
  if (!outcome.ok) throw new Error(`refused: ${outcome.fault}`);
  return outcome.value;
}

export function faultOf(outcome: Outcome<unknown>) {
  return outcome.ok ? undefined : outcome.fault;
}

/** Words that differ from one segment to the next, and from one seed to the next. */
export function pattern(segments: number, seed = 1) {
  const words = new Uint16Array(segments * SEGMENT_WORDS);
  for (let index = 0; index < words.length; index++) words[index] = 1 + ((seed + index) % 4093);
  return words;
}

/** Far quicker than `toEqual` on a million words. */
export function same(first: Uint16Array | Uint8Array, second: Uint16Array | Uint8Array) {
  const [one, other] = [first, second].map((view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength));
  return one.equals(other);
}
