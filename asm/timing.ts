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
  // The EAE, whole instructions. Mode B adds a defer to MUY and DVI, and one place to a shift.
  static get loadStepCounter(): i32       { return byModel(3000, 2600); } // 8/I recalled
  static get multiply(): i32              { return byModel(6000, 7400); } // 8/I recalled
  static get divide(): i32                { return byModel(6500, 7400); } // 8/I recalled
  static get divideOverflow(): i32        { return byModel(3000, 2600); } // 8/I recalled
  static get normalize(): i32             { return byModel(1500, 1500); } // 8/I recalled
  static get shift(): i32                 { return byModel(3000, 2600); } // 8/I recalled
  /** What each place adds to a shift or NMI. */
  static get shiftPlace(): i32            { return byModel( 250,  300); } // 8/I recalled
  /** DAD and DST, then DPIC and DCM, which only the 8/E has. */
  static get doubleReference(): i32       { return 5200; }
  static get doubleIncrement(): i32       { return 1800; }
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

export const READER_FRAME: i64 = 3_333_333;
export const PUNCH_FRAME: i64 = 20_000_000;

/** A DECtape line takes a third of this. */
export const TAPE_THREE_LINES: i64 = 100_000;
export const TAPE_START: i64 = 150_000_000;
/** Also each half of a turnaround, which is recalled. */
export const TAPE_STOP: i64 = 100_000_000;
