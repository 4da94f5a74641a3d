// Every timing figure of the machine, in nanoseconds. Those marked "recalled" are DEC's handbook figures from memory.
import { settings } from "./settings";

function byModel(on8i: i32, on8e: i32): i32 {
  return settings.is8e ? on8e : on8i;
}

// prettier-ignore
export class Timing {
  //                                                        8/I   8/E
  static get fetch(): i32                 { return byModel(1500, 1200); }
  static get defer(): i32                 { return byModel(1500, 1200); }
  static get autoIndexDefer(): i32        { return byModel(1500, 1400); }
  static get execute(): i32               { return byModel(1500, 1400); }
  static get interruptEntry(): i32        { return byModel(1500, 1400); }
  static get threeCycleBreak(): i32       { return byModel(4500, 4200); } // recalled
  /** A whole IOT to a fitted line, clock, reader or punch. */
  static get internalIot(): i32           { return byModel(4250, 1200); } // 8/I recalled
  /** Any other IOT, with no pulse; what its first pulse adds; and what each further one adds. */
  static get externalIot(): i32           { return byModel(4250, 1200); } // recalled
  static get firstPulse(): i32            { return byModel(   0, 1400); } // recalled
  static get furtherPulse(): i32          { return byModel(   0, 1000); } // recalled
}

export const SECOND: i64 = 1_000_000_000;

export const DK8EA_TICKS_A_SECOND = 120;
export const KW8I_TICKS_A_SECOND = 60;

/** A Teletype sends two stop bits. */
export const TELETYPE_BAUD = 110;
export const TELETYPE_CHARACTER_BITS = 11;
export const CHARACTER_BITS = 10;

export const DISK_TURNS_A_SECOND = 30; // recalled
export const DISK_PHOTOCELL: i64 = 80_000;
/** From the start of a turn to the start of word 0. */
export const DISK_LEAD_IN: i64 = 400_000;
export const DISK_WORD: i64 = 16_000; // recalled
/** The least time from DMAR or DMAW to the start of the first word. */
export const DISK_SETTLING: i64 = 258_000; // recalled
