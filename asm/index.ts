// All that the host can reach. Each record exported here, `settings` apart, is saved in snapshots field by field, under
// its name; if `NAMECount` is exported too, it is an array. So keep state in records, and never rename one.
import { fitDevices } from "./backplane";
import { clearEvents } from "./events";
import { fillAbsentCore } from "./memory";
import { reset } from "./processor/control";
import { decodeAll } from "./processor/decode";

export { settings } from "./settings";
export { time } from "./time";
export { bus } from "./bus";
export { processor } from "./processor/registers";
export { Event, events, eventsCount, isPosted, nextEventAt, sortEvents } from "./events";
export { clock } from "./devices/clock";
export { disk, PLATTER_WORDS } from "./devices/disk";
export { lines, linesCount, lineRequests } from "./devices/lines";
export { characterNanoseconds, keyboardIot, printerIot, sendKey } from "./devices/lines";
export { paperTape, feedReader } from "./devices/paper-tape";
export { dectape, mountReel } from "./devices/dectape";
export { tapeAddress } from "./devices/dectape-blocks";
export { transports, transportsCount } from "./devices/dectape-transport";
export { postHostEvent, requestForHost } from "./devices/host-devices";

export * from "./observer/exports";

export { CORE, DISK } from "./memory-map";
export { loadWord } from "./memory";
export { setWatching } from "./watch";
export { deviceIot, fitHostDevice, isCodeFree } from "./backplane";
export { enterField, reset } from "./processor/control";
export { run, setDeadline, spend, step, unspentNanoseconds } from "./run";

// For the translator
export { ASSUMED, ENTRIES, EXECUTED, LANDINGS, clearProfile } from "./translation/notes";
export { install, noteFieldLoaded, withdraw } from "./translation/fields";
export { FIRST_TABLE_SLOT, LOOKAHEAD } from "./translation/engine";
export { METER_SHIFT } from "./processor/meter";
export { plainNanoseconds } from "./processor/decode";
export { autoIndexNanoseconds } from "./processor/instructions";
// Exported only so that they stay functions of their own, which V8 can optimise while `run` goes on.
export { interpret, interpretWatching } from "./processor/interpreter";

/** Called once, when the host has filled in `settings`. */
export function powerOn(): void {
  clearEvents();
  fillAbsentCore();
  decodeAll();
  fitDevices();
  reset();
}
