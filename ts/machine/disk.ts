import type { CoreExports } from "./core-exports.ts";
import { type CoreRecord, recordOf } from "./records.ts";

/** The RF08's platters and switches. Transfers are started by IOTs. */
export class Disk {
  /** The platters themselves, by disk address. */
  readonly words: Uint16Array;
  readonly #core: CoreExports;
  readonly #control: CoreRecord<"disk">;

  constructor(core: CoreExports, platters: number) {
    this.words = new Uint16Array(core.memory.buffer, core.DISK.value, platters * core.PLATTER_WORDS.value);
    this.#core = core;
    this.#control = recordOf(core, "disk");
  }

  /** No transfer is under way or waiting for its first word. */
  get atRest(): boolean {
    return !this.#core.isPosted(this.#core["Event.DiskWord"].value);
  }

  /** A bit for each write-lock switch: bit n guards the 16,384 words from n × 16,384. */
  get writeLocks(): number {
    return this.#control.locks >>> 0;
  }

  set writeLocks(switches: number) {
    this.#control.locks = switches;
  }

  /** Whether a transfer has written a word at or above `address` since `forgetWrites`. */
  wasWrittenFrom(address: number): boolean {
    return this.#control.writtenUpTo > address;
  }

  forgetWrites(): void {
    this.#control.writtenUpTo = 0;
  }
}
