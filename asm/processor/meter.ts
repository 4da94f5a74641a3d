// The fast engines count time and instructions with one subtraction, in one 64-bit meter. Its upper part is the time
// left, and its lower part the instructions run. An instruction may start while the meter is not negative.
import { time } from "../time";

/** Every instruction that a fast engine runs takes a whole number of these. Small charges make short host code. */
const TICK_NANOSECONDS = 50;
const COUNT_BITS = 18;
/** So long a stint holds too few instructions to overflow the count. Ending it also lets V8 change to optimised code. */
const LONGEST_STINT: i64 = 250_000_000;

/** Subtracting this counts an instruction. */
export const COUNT_CHARGE = -1;

export function timeCharge(nanoseconds: i32): i32 {
  return (nanoseconds / TICK_NANOSECONDS) << COUNT_BITS;
}

/** The meter as it stood when the clock was last brought up to it. */
export let reading: i64 = 0;

/** A meter that lets instructions start within so many nanoseconds from now, which must be at least one. */
export function meterFor(nanoseconds: i64): i64 {
  reading = i64(u32(min(nanoseconds, LONGEST_STINT) - 1) / TICK_NANOSECONDS) << COUNT_BITS;
  return reading;
}

export function instructionsBetween(earlier: i64, later: i64): i32 {
  return i32(later - earlier) & ((1 << COUNT_BITS) - 1);
}

/** Brings the clock and the count of instructions up to the meter. */
export function stopMeter(meter: i64): void {
  time.now += ((reading >> COUNT_BITS) - (meter >> COUNT_BITS)) * TICK_NANOSECONDS;
  time.instructions += instructionsBetween(reading, meter);
  reading = meter;
}
