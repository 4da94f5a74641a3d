// The one clock.
import { SECOND } from "./timing";

@unmanaged
class Time {
  /** Nanoseconds since power came on. */
  now: i64;
  /** How much of that went to data breaks. */
  stolen: i64;
  instructions: i64;
}
export const time = changetype<Time>(memory.data(offsetof<Time>()));

/** When period number `count` starts. It is worked out from time 0, so it never drifts. */
export function periodStart(count: i64, perSecond: i32): i64 {
  return (count / perSecond) * SECOND + ((count % perSecond) * SECOND) / perSecond;
}

/** The number of the period that holds `moment`. */
export function periodAt(moment: i64, perSecond: i32): i64 {
  return (moment / SECOND) * perSecond + (((moment % SECOND) + 1) * perSecond - 1) / SECOND;
}
