// Slows the guessing of passwords. It belongs to a line and not to a caller, so dialling again does not escape it.
import type { HostClock } from "../pacer.ts";

/** What both Monitors print for a wrong account or password. */
const REFUSAL = "UNAUTHORIZED ACCOUNT";
// In host milliseconds, so that a faster machine is no easier to attack.
const FIRST_DELAY = 1000;
const LONGEST_DELAY = 30_000;
const FORGOTTEN_AFTER = 60_000;

export class LoginGuard {
  private matched = 0;
  private delay = 0;
  private barredUntil = -Infinity;

  constructor(private readonly clock: HostClock) {}

  get isBarred(): boolean {
    return this.clock.now() < this.barredUntil;
  }

  /** To be shown each 7-bit character that the line prints. */
  watch(character: number): void {
    if (character === REFUSAL.charCodeAt(this.matched)) this.matched++;
    else this.matched = character === REFUSAL.charCodeAt(0) ? 1 : 0;
    if (this.matched < REFUSAL.length) return;

    const now = this.clock.now();
    const isRepeat = now < this.barredUntil + FORGOTTEN_AFTER;
    this.delay = isRepeat ? Math.min(2 * this.delay, LONGEST_DELAY) : FIRST_DELAY;
    this.barredUntil = now + this.delay;
    this.matched = 0;
  }
}
