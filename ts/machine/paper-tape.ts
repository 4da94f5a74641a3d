// The operator's side of the high-speed reader and punch. Programs reach them by IOTs.
import { MAX_TAPE_BYTES } from "../formats/paper-tape.ts";

const NO_FRAME = -1;

export class Reader {
  #frames: Uint8Array = new Uint8Array();
  readonly #feed: () => void;

  constructor(feed: () => void) {
    this.#feed = feed;
  }

  /** What has yet to be read. */
  get remaining(): Uint8Array {
    return this.#frames;
  }

  /** Replaces the tape. A program that was waiting for a frame gets the first. */
  mount(frames: Uint8Array): void {
    this.#frames = new Uint8Array(frames);
    if (frames.length > 0) this.#feed();
  }

  unmount(): void {
    this.mount(new Uint8Array());
  }

  /** For the core. */
  nextFrame(): number {
    const frame = this.#frames[0] ?? NO_FRAME;
    this.#frames = this.#frames.subarray(1);
    return frame;
  }
}

export class Punch {
  #frames: number[] = [];

  /** How many frames `take` would give. */
  get length(): number {
    return this.#frames.length;
  }

  /** What has been punched since the last `take`. */
  get frames(): Uint8Array {
    return Uint8Array.from(this.#frames);
  }

  /** Tears off what has been punched. */
  take(): Uint8Array {
    const { frames } = this;
    this.#frames = [];
    return frames;
  }

  /** For the core. A punch whose tape is never taken runs out of it, and then punches nothing. */
  add(frame: number): void {
    if (this.#frames.length < MAX_TAPE_BYTES) this.#frames.push(frame);
  }
}
