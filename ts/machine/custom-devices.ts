// Devices written in TypeScript, on the bus beside the core's own.
import { InputError } from "../formats/errors.ts";
import { WORD_MASK, octal } from "../formats/words.ts";
import { type CoreExports, SKIP } from "./core-exports.ts";

/** What a device can do to the machine. */
export interface DevicePort {
  /** Nanoseconds since power came on. During `timer`, the time for which it was set. */
  readonly now: bigint;
  /** Calls the device's `timer` after this many nanoseconds, in place of any earlier setting. */
  setTimer(nanoseconds: bigint): void;
  clearTimer(): void;
  /** Raises or withdraws the device's request for an interrupt. */
  requestInterrupt(on: boolean): void;
}

export interface CustomDevice {
  /** The device codes that it answers: 0o55 for IOTs 6550 to 6557. */
  codes: readonly number[];
  /** What it does not give back is left alone. */
  iot(instruction: number, ac: number, port: DevicePort): { ac?: number; skip?: boolean } | undefined;
  timer?(port: DevicePort): void;
  /** At START and CAF, once its timer and its request have been cleared. */
  reset?(port: DevicePort): void;
  /** Plain data, which a snapshot saves and a restore replaces. */
  state?: unknown;
}

export interface SavedDevice {
  codes: number[];
  due: bigint | null;
  requesting: boolean;
  state: unknown;
}

interface Slot extends Pick<SavedDevice, "due" | "requesting"> {
  device: CustomDevice;
  port: DevicePort;
}

const NEVER = 2n ** 63n - 1n;
const HIGHEST_CODE = 0o77;

export class CustomDevices {
  readonly #slots: Slot[] = [];
  readonly #core: CoreExports;
  readonly #clock: () => bigint;
  #timerDue?: bigint;

  constructor(core: CoreExports, clock: () => bigint) {
    this.#core = core;
    this.#clock = clock;
  }

  add(device: CustomDevice): DevicePort {
    for (const code of device.codes) {
      if (!Number.isInteger(code) || code < 0 || code > HIGHEST_CODE) throw new InputError(`${code} is no device code`);
      if (!this.#core.isCodeFree(code)) throw new InputError(`device code ${octal(code, 2)} is taken`);
    }
    const now = (): bigint => this.#timerDue ?? this.#clock();
    const port: DevicePort = {
      get now() {
        return now();
      },
      // At least a nanosecond, or a timer that sets itself again would stop the clock.
      setTimer: (nanoseconds) => this.#change(slot, { due: now() + (nanoseconds > 0n ? nanoseconds : 1n) }),
      clearTimer: () => this.#change(slot, { due: null }),
      requestInterrupt: (requesting) => this.#change(slot, { requesting }),
    };
    const slot: Slot = { device, port, due: null, requesting: false };
    for (const code of device.codes) this.#core.fitHostDevice(code, this.#slots.length);
    this.#slots.push(slot);
    return port;
  }

  iot(index: number, instruction: number, ac: number): number {
    const { device, port } = this.#slots[index];
    const answer = device.iot(instruction, ac, port);
    return ((answer?.ac ?? ac) & WORD_MASK) | (answer?.skip ? SKIP : 0);
  }

  runTimers(due: bigint): void {
    this.#timerDue = due;
    try {
      for (const slot of this.#slots) {
        if (slot.due !== due) continue;
        slot.port.clearTimer();
        slot.device.timer?.(slot.port);
      }
    } finally {
      this.#timerDue = undefined;
    }
  }

  reset(): void {
    for (const slot of this.#slots) {
      this.#change(slot, { due: null, requesting: false });
      slot.device.reset?.(slot.port);
    }
  }

  save(): SavedDevice[] {
    return this.#slots.map(({ device, due, requesting }) => ({
      codes: [...device.codes],
      due,
      requesting,
      state: structuredClone(device.state ?? null),
    }));
  }

  restore(saved: readonly SavedDevice[]): void {
    const codesOf = (devices: readonly Pick<CustomDevice, "codes">[]): string =>
      devices.flatMap(({ codes }) => codes.map((code) => octal(code, 2))).join(", ") || "none";
    const [wanted, fitted] = [codesOf(saved), codesOf(this.#slots.map(({ device }) => device))];
    if (wanted !== fitted) throw new InputError(`the snapshot's custom devices are ${wanted}, not ${fitted}`);
    saved.forEach(({ due, requesting, state }, index) => {
      if (state !== null) this.#slots[index].device.state = structuredClone(state);
      this.#change(this.#slots[index], { due, requesting });
    });
  }

  #change(slot: Slot, changes: Partial<Slot>): void {
    Object.assign(slot, changes);
    this.#core.postHostEvent(
      this.#slots.reduce((first, { due }) => (due !== null && due < first ? due : first), NEVER),
    );
    this.#core.requestForHost(this.#slots.some(({ requesting }) => requesting));
  }
}
