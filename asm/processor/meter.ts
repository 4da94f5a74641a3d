// The fast engines count time and instructions with one subtraction, in one 64-bit meter. Its upper part is the
// nanoseconds left, and its lower part the instructions run. An instruction may start while it is not negative.
import { time } from "../time";

export const METER_SHIFT = 18;
/** So long a stint holds too few instructions to overflow the count. Ending it also lets V8 change to optimised code. */
export const LONGEST_STINT: i64 = 250_000_000;

export function meterUntil(end: i64): i64 {
  return (end - time.now - 1) << METER_SHIFT;
}

/** What to subtract from the meter for one instruction. */
export function meterCharge(nanoseconds: i32): i32 {
  return (nanoseconds << METER_SHIFT) - 1;
}

/** Moves the clock to where the meter stands. Gives the number of instructions run. */
export function readMeter(meter: i64, end: i64): i32 {
  const instructions = i32(meter) & ((1 << METER_SHIFT) - 1);
  time.now = end - 1 - (meter >> METER_SHIFT);
  time.instructions += instructions;
  return instructions;
}
