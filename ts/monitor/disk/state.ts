import type { DiskUse } from "../observation.ts";

export interface DiskRequest {
  /** Who is told when it is done. */
  owner: "swapper" | "overlay" | "job";
  use: DiskUse;
  job: number;
  /** The field that may not be swapped meanwhile. */
  field: number;
  writes: boolean;
  /** Fifteen bits. */
  coreAddress: number;
  diskAddress: number;
  words: number;
}

export interface DiskQueue {
  /** At most one for each field. A swap is not among them: it goes first. */
  waiting: DiskRequest[];
  active: DiskRequest | null;
  /** The field last served. */
  turn: number;
  /** What the disk has been doing, and since when. */
  use: DiskUse;
  since: bigint;
}

export function newDiskQueue(now: bigint): DiskQueue {
  return { waiting: [], active: null, turn: 0, use: "idle", since: now };
}
