// What a device sees of the machine: IOT pulses, the interrupt request line, and data breaks.
import { readWord, writeWord } from "./memory";
import { time } from "./time";
import { Timing } from "./timing";
import { WORD_MASK, inField } from "./words";

export const IOP1 = 1;
export const IOP2 = 2;
export const IOP4 = 4;
export const PULSES = IOP1 | IOP2 | IOP4;

// An IOT gives back the new AC, with either of these.
export const SKIP = 0o10000;
/** The IOT changed nothing, and will not skip before the device's next event: a loop on it may be jumped over. */
export const WAITING = 0o20000;

export function deviceCode(instruction: i32): i32 {
  return (instruction >> 3) & 0o77;
}

/** The answer of an IOT that does nothing but test a flag. */
export function skipOrWait(flag: bool): i32 {
  return flag ? SKIP : WAITING;
}

/** Who may request an interrupt, most urgent first. Snapshots hold these numbers: never renumber them. */
export enum Source {
  Clock = 0,
  Disk = 1,
  Dectape = 2,
  Reader = 3,
  Punch = 4,
  Keyboard = 5,
  Printer = 6,
  UserTrap = 7,
  /** For devices that the host plays. */
  Host = 8,
}

@unmanaged
class Bus {
  /** A bit for each source. */
  requests: i32;
}
export const bus = changetype<Bus>(memory.data(offsetof<Bus>()));

export function withBit(bits: i32, index: i32, on: bool): i32 {
  return (bits & ~(1 << index)) | (i32(on) << index);
}

/** A device calls this whenever its flag or its enable changes. */
export function request(source: Source, on: bool): void {
  bus.requests = withBit(bus.requests, source, on);
}

export function isRequesting(source: Source): bool {
  return (bus.requests & (1 << source)) != 0;
}

/** Set beside the address that `dataBreak` gives, on the last word. */
export const OVERFLOW = 0o100000;
export const ADDRESS_MASK = OVERFLOW - 1;

/** Where the latest break kept its word count, and its field. Only the observer reads these. */
export let lastBreakCount = 0;
export let lastBreakField = 0;

/**
 * Steals a three-cycle break: steps the word count at `countAddress` in field 0, and the address in the word after it.
 * Gives the 15-bit address at which the device is to read or write its word.
 */
export function dataBreak(countAddress: i32, field: i32, addressStep: i32 = 1): i32 {
  steal(1);
  lastBreakCount = countAddress;
  lastBreakField = field;
  const count = (readWord(countAddress) + 1) & WORD_MASK;
  writeWord(countAddress, count);
  const address = (readWord(countAddress + 1) + addressStep) & WORD_MASK;
  writeWord(countAddress + 1, address);
  return inField(field, address) | (count == 0 ? OVERFLOW : 0);
}

export function steal(breaks: i32): void {
  const nanoseconds = i64(breaks) * Timing.threeCycleBreak;
  time.now += nanoseconds;
  time.stolen += nanoseconds;
}
