// Holds a line's input on the host, and types each key when the Monitor will neither refuse nor lose it.
import { CR, CTRL_B, CTRL_C, ESC, RUBOUT, SPACE, XOFF, XON } from "../../formats/ascii.ts";
import { MILLISECOND, SECOND } from "../../formats/time.ts";
import type { System } from "../system.ts";

/** Once so many keys are held, their source is asked to wait. */
export const MOST_HELD_KEYS = 65_536;

// A key waits for the job to be ready for it. These are the machine times after which it stops waiting.
/** A key typed by hand is type-ahead, and its echo is wanted. */
const TYPED_PATIENCE = 1n * SECOND;
/** CTRL/B or CTRL/C in a paste or a script may be meant to stop a program that will never be ready. */
const BREAK_PATIENCE = 5n * SECOND;
/** A paste that fills the hold and does not move is dropped, or a CTRL/C or hang-up behind it would never be read. */
const FULL_PATIENCE = 20n * SECOND;

/** A line that is slow to get ready is looked at less often: after an eighth of its wait so far, up to this. */
const LONGEST_LOOK = 100n * MILLISECOND;
const LOOKS_PER_WAIT = 8n;

const isBreak = (key: number | undefined): boolean => key === CTRL_B || key === CTRL_C;
const isFlowControl = (key: number): boolean => key === XON || key === XOFF;

export class Typist {
  /** The keys from `next` on are still to be typed. */
  private keys: number[] = [];
  private next = 0;
  private breaksHeld = 0;
  private byHand = false;
  private lastKey = CR;
  private lastKeyAt: bigint;
  private lastPrintAt = 0n;
  private lookAt = 0n;

  /** With `inOrder`, no key overtakes another, and every key waits for the job. */
  constructor(
    private readonly system: System,
    private readonly line: number,
    private readonly inOrder: boolean,
  ) {
    this.lastKeyAt = system.now;
  }

  get held(): number {
    return this.keys.length - this.next;
  }

  /** Machine time since the last key was typed. */
  get waited(): bigint {
    return this.system.now - this.lastKeyAt;
  }

  /** Whether the last key left a Monitor command unfinished. */
  get isInCommand(): boolean {
    return this.lastKey >= SPACE && this.lastKey !== RUBOUT && this.system.isAtMonitor(this.line);
  }

  get isQuiet(): boolean {
    return this.system.now - this.lastPrintAt > this.system.characterTime;
  }

  /** Until then `typeNext` does nothing, so that how often it is called cannot change when a key is typed. */
  get nextLookAt(): bigint {
    const earliest = this.lastKeyAt + this.system.characterTime;
    return this.lookAt > earliest ? this.lookAt : earliest;
  }

  /** `keys` came together. A control key that begins or ends them was pressed by hand, and goes first. */
  hold(keys: readonly number[]): void {
    if (keys.length === 0) return;
    this.lookAt = this.system.now;
    if (!this.inOrder) {
      if (keys.length === 1 && isFlowControl(keys[0])) return this.system.sendKey(this.line, keys[0]);
      if (isBreak(keys.at(-1))) return this.replaceHeld(keys.slice(keys.findLastIndex((key) => !isBreak(key)) + 1));
      if (isBreak(keys[0])) return this.replaceHeld(keys);
      this.byHand = keys.length === 1 && (this.held === 0 || this.byHand);
    }
    this.append(keys);
  }

  sawPrinting(time: bigint): void {
    this.lastPrintAt = time;
  }

  /** Types at most one key. While `outputWaits`, only a break is typed, since any other's echo might be lost. */
  typeNext(outputWaits: boolean): void {
    if (this.held === 0 || this.system.now < this.nextLookAt) return;
    const key = this.keys[this.next];
    const mayType = !outputWaits || (isBreak(key) && !this.inOrder);
    if (mayType && this.isReadyFor(key) && this.system.canTake(this.line, key)) this.type(key);
    else if (!outputWaits) this.dropIfStuck();
    const pause = this.waited / LOOKS_PER_WAIT;
    this.lookAt = this.system.now + (pause < LONGEST_LOOK ? pause : LONGEST_LOOK);
  }

  private isReadyFor(key: number): boolean {
    if (isFlowControl(key)) return true;
    if (this.byHand && (isBreak(key) || this.waited >= TYPED_PATIENCE)) return true;
    if (isBreak(key) && this.waited >= BREAK_PATIENCE) return true;
    // What follows a line's end must wait for its effect: a program that starts or halts throws type-ahead away.
    if (!this.inOrder && this.lastKey >= SPACE) return true;
    // Output that the script itself has stopped would never settle.
    if (this.lastKey === XOFF) return true;
    const { system, line } = this;
    // After CTRL/B the Monitor listens while the job runs on.
    return system.isSettled(line) || system.wantsKey(line) || (this.isQuiet && system.isAtMonitor(line));
  }

  private type(key: number): void {
    this.next++;
    if (isBreak(key)) {
      this.breaksHeld--;
      // Only the break itself was urgent.
      this.byHand &&= this.held === 0 || isBreak(this.keys[this.next]);
    }
    // No command has a use for ESC but TALK, which would send an escape sequence to another's terminal.
    if (key === ESC && this.system.isAtMonitor(this.line)) return;
    this.system.sendKey(this.line, key);
    this.lastKey = key;
    this.lastKeyAt = this.system.now;
  }

  private dropIfStuck(): void {
    const { system, line } = this;
    if (this.waited >= TYPED_PATIENCE && system.isSettled(line) && system.isAtMonitor(line)) {
      // The command is longer than the Monitor's buffer, and waiting will make no room.
      if (!isBreak(this.keys[this.next])) this.next++;
    } else if (this.inOrder) {
      return;
    } else if (this.breaksHeld > 0 && this.waited >= BREAK_PATIENCE) {
      while (!isBreak(this.keys[this.next])) this.next++;
    } else if (this.held >= MOST_HELD_KEYS && this.waited >= FULL_PATIENCE) {
      this.replaceHeld([]);
    }
  }

  /** As the Monitor empties its own buffer at a break. Breaks not yet typed are kept, within reason. */
  private replaceHeld(keys: readonly number[]): void {
    const earlier = this.held === 1 && this.breaksHeld === 1 ? [this.keys[this.next]] : [];
    this.keys = [];
    this.next = this.breaksHeld = 0;
    this.byHand = true;
    this.append([...earlier, ...keys]);
  }

  private append(keys: readonly number[]): void {
    if (this.next > this.held) {
      this.keys = this.keys.slice(this.next);
      this.next = 0;
    }
    for (const key of keys) {
      this.keys.push(key);
      if (isBreak(key)) this.breaksHeld++;
    }
  }
}
