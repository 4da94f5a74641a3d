// The wiring: which device answers each code, each event and the reset line. A new device gets a row in each.
import { PULSES, WAITING, deviceCode } from "./bus";
import { clockIot, clockTick, resetClock } from "./devices/clock";
import { lineReached, resetDectape, statusAIot, statusBIot, unitChanged } from "./devices/dectape";
import { diskIot, diskWord, resetDisk, updateDiskRequest } from "./devices/disk";
import { characterPrinted, hasDeviceCodes, keyArrived, keyboardCode } from "./devices/lines";
import { keyboardIot, printerIot, resetLines } from "./devices/lines";
import { frameArrived, punchDone, punchIot, readerIot, resetPaperTape } from "./devices/paper-tape";
import { Event, cancel, dueAt, nextEvent, nextEventAt } from "./events";
import { hostEvent, hostIot, hostReset } from "./host";
import { isExtensionIot } from "./processor/instructions";
import { ClockKind, settings } from "./settings";
import { time } from "./time";
import { Timing } from "./timing";

enum Device {
  Absent,
  Disk,
  DectapeStatusA,
  DectapeStatusB,
  Host,
  // The 8/E has these, from Keyboard on, on its own bus, where an IOT takes one cycle.
  Keyboard,
  Printer,
  Clock,
  Reader,
  Punch,
}

const DEVICE_CODES = 64;
const DEVICE_AT = memory.data(DEVICE_CODES);
const UNIT_AT = memory.data(DEVICE_CODES);

function fit(code: i32, device: Device, unit: i32 = 0): void {
  store<u8>(DEVICE_AT + code, device);
  store<u8>(UNIT_AT + code, unit);
}

function deviceOf(instruction: i32): Device {
  return load<u8>(DEVICE_AT + deviceCode(instruction));
}

export function fitDevices(): void {
  for (let line = 0; hasDeviceCodes(line); line++) {
    fit(keyboardCode(line), Device.Keyboard, line);
    fit(keyboardCode(line) + 1, Device.Printer, line);
  }
  if (settings.clock != ClockKind.None) fit(0o13, Device.Clock);
  if (settings.platters > 0) for (let code = 0o60; code <= 0o64; code++) if (code != 0o63) fit(code, Device.Disk);
  if (settings.reader) fit(0o01, Device.Reader);
  if (settings.punch) fit(0o02, Device.Punch);
  if (settings.dectape) {
    fit(0o76, Device.DectapeStatusA);
    fit(0o77, Device.DectapeStatusB);
  }
}

/** Neither a device nor the processor itself answers it. */
export function isCodeFree(code: i32): bool {
  return code != 0 && !isExtensionIot(code << 3) && deviceOf(code << 3) == Device.Absent;
}

export function fitHostDevice(code: i32, index: i32): void {
  fit(code, Device.Host, index);
}

/** Gives the new AC, with SKIP or WAITING. */
export function deviceIot(instruction: i32, ac: i32): i32 {
  const unit = load<u8>(UNIT_AT + deviceCode(instruction));
  switch (deviceOf(instruction)) {
    case Device.Keyboard:
      return keyboardIot(unit, instruction, ac);
    case Device.Printer:
      return printerIot(unit, instruction, ac);
    case Device.Clock:
      return clockIot(instruction, ac);
    case Device.Disk:
      return diskIot(instruction, ac);
    case Device.Reader:
      return readerIot(instruction, ac);
    case Device.Punch:
      return punchIot(instruction, ac);
    case Device.DectapeStatusA:
      return statusAIot(instruction, ac);
    case Device.DectapeStatusB:
      return statusBIot(instruction, ac);
    case Device.Host:
      return hostIot(unit, instruction, ac);
    default:
      return ac | WAITING;
  }
}

export function deviceIotNanoseconds(instruction: i32): i32 {
  if (deviceOf(instruction) >= Device.Keyboard) return Timing.internalIot;
  const pulses = popcnt(instruction & PULSES);
  return Timing.externalIot + (pulses > 0 ? Timing.firstPulse + (pulses - 1) * Timing.furtherPulse : 0);
}

/** `due` may be a little before now, since events wait for the end of an instruction. */
function runEvent(event: i32, due: i64): void {
  if (event == Event.DiskWord) diskWord(due);
  else if (event >= Event.CharacterPrinted) characterPrinted(event - Event.CharacterPrinted);
  else if (event >= Event.KeyArrived) keyArrived(event - Event.KeyArrived, due);
  else if (event == Event.ClockTick) clockTick();
  else if (event == Event.DiskPhotocell) updateDiskRequest();
  else if (event == Event.ReaderFrame) frameArrived();
  else if (event == Event.PunchDone) punchDone();
  else if (event == Event.Dectape) lineReached(due);
  else if (event == Event.Host) hostEvent(due);
  else unitChanged(event - Event.DectapeUnit, due);
}

export function runDueEvents(): void {
  while (nextEventAt() <= time.now) {
    const event = nextEvent();
    const due = dueAt(event);
    cancel(event);
    runEvent(event, due);
  }
}

export function resetDevices(): void {
  resetLines();
  resetClock();
  resetDisk();
  resetPaperTape();
  resetDectape();
  hostReset();
}
