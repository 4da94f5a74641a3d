// Serial lines, each a keyboard and a printer. Line 0 is the console.
import { IOP1, IOP2, IOP4, PULSES, SKIP, Source, request, skipOrWait, withBit } from "../bus";
import { Event, MAX_LINES, post } from "../events";
import { characterStarted } from "../host";
import { settings } from "../settings";
import { time } from "../time";
import { CHARACTER_BITS, SECOND, TELETYPE_BAUD, TELETYPE_CHARACTER_BITS } from "../timing";
import { BYTE_MASK } from "../words";

/** The keyboards that DEC's Monitor scans. Each printer has the next code, and further lines have none. */
const KEYBOARD_CODES = memory.data<u8>([
  0o03, 0o40, 0o42, 0o44, 0o46, 0o34, 0o11, 0o30, 0o32, 0o50, 0o52, 0o54, 0o56, 0o70, 0o36, 0o72, 0o06,
]);
const LINES_WITH_CODES = 17;
const MARK_BIT = 0o200;

// The 8/E's own operations
const CHANGE_FLAG = 0;
const INTERRUPT_CONTROL = 5;

@unmanaged
class Line {
  /** The earliest that the next key can arrive. */
  nextKeyAt: i64;
  /** The key that is on its way. */
  arrivingKey: u8;
  key: u8;
  keyboardFlag: bool;
  printerFlag: bool;
  enabled: bool;
}
export const linesCount = MAX_LINES;
export const lines = changetype<Line>(memory.data(offsetof<Line>() * linesCount));

/** A bit for each line. */
@unmanaged
class LineRequests {
  keyboards: i32;
  printers: i32;
}
export const lineRequests = changetype<LineRequests>(memory.data(offsetof<LineRequests>()));

function lineAt(index: i32): Line {
  return changetype<Line>(changetype<usize>(lines) + index * offsetof<Line>());
}

function updateRequests(index: i32): void {
  const line = lineAt(index);
  lineRequests.keyboards = withBit(lineRequests.keyboards, index, line.enabled && line.keyboardFlag);
  lineRequests.printers = withBit(lineRequests.printers, index, line.enabled && line.printerFlag);
  request(Source.Keyboard, lineRequests.keyboards != 0);
  request(Source.Printer, lineRequests.printers != 0);
}

export function hasDeviceCodes(index: i32): bool {
  return index < min(settings.lines, LINES_WITH_CODES);
}

export function keyboardCode(index: i32): i32 {
  return load<u8>(KEYBOARD_CODES + index);
}

export function characterNanoseconds(): i64 {
  const bits = settings.baud == TELETYPE_BAUD ? TELETYPE_CHARACTER_BITS : CHARACTER_BITS;
  return (SECOND * bits + settings.baud / 2) / settings.baud;
}

export function keyboardIot(index: i32, instruction: i32, ac: i32): i32 {
  const line = lineAt(index);
  const pulses = instruction & PULSES;
  if (pulses == IOP1) return ac | skipOrWait(line.keyboardFlag); // KSF
  if (settings.is8e && pulses == CHANGE_FLAG) {
    line.keyboardFlag = false; // KCF
  } else if (settings.is8e && pulses == INTERRUPT_CONTROL) {
    line.enabled = (ac & 1) != 0; // KIE
  } else {
    if (pulses & IOP1 && line.keyboardFlag) ac |= SKIP;
    if (pulses & IOP2) {
      line.keyboardFlag = false; // KCC
      ac &= SKIP;
    }
    if (pulses & IOP4) ac |= line.key; // KRS
  }
  updateRequests(index);
  return ac;
}

export function printerIot(index: i32, instruction: i32, ac: i32): i32 {
  const line = lineAt(index);
  const pulses = instruction & PULSES;
  if (pulses == IOP1) return ac | skipOrWait(line.printerFlag); // TSF
  if (settings.is8e && pulses == INTERRUPT_CONTROL) {
    return ac | skipOrWait(line.enabled && (line.printerFlag || line.keyboardFlag)); // TSK
  }
  const skip = pulses & IOP1 && line.printerFlag ? SKIP : 0;
  if (settings.is8e && pulses == CHANGE_FLAG) line.printerFlag = true; // TFL
  if (pulses & IOP2) line.printerFlag = false; // TCF
  updateRequests(index);
  if (pulses & IOP4) {
    post(Event.CharacterPrinted + index, time.now + characterNanoseconds()); // TPC
    characterStarted(index, ac & BYTE_MASK);
  }
  return ac | skip;
}

/** The terminal sends a key. It arrives now, or a character time after the one before. */
export function sendKey(index: i32, key: i32): void {
  const line = lineAt(index);
  line.arrivingKey = u8(key | MARK_BIT);
  if (line.nextKeyAt <= time.now) keyArrived(index, time.now);
  else post(Event.KeyArrived + index, line.nextKeyAt);
}

export function keyArrived(index: i32, moment: i64): void {
  const line = lineAt(index);
  line.key = line.arrivingKey;
  line.keyboardFlag = true;
  line.nextKeyAt = moment + characterNanoseconds();
  updateRequests(index);
}

export function characterPrinted(index: i32): void {
  lineAt(index).printerFlag = true;
  updateRequests(index);
}

export function resetLines(): void {
  for (let index = 0; index < settings.lines; index++) {
    const line = lineAt(index);
    line.keyboardFlag = false;
    line.printerFlag = false;
    line.enabled = true;
    updateRequests(index);
  }
}
