// Paper tapes and DECtapes, as the bytes of their usual host files.
import { readDectapeImage, writeDectapeImage } from "../formats/dectape-image.ts";
import { InputError } from "../formats/errors.ts";
import type { Dectape } from "../machine/dectape.ts";
import type { Machine } from "../machine/machine.ts";
import { type Bytes, bytesOf } from "./arguments.ts";

/** A number is a DECtape's unit. */
export type Drive = "reader" | "punch" | number;

export interface TapeDrives {
  /** Mounts a copy of a paper tape or a DECtape image. With no bytes, a DECtape is blank. The punch needs no tape. */
  mount(drive: Exclude<Drive, "punch">, tape?: Bytes, options?: { locked?: boolean }): void;
  /** Takes off the DECtape's image, what has been punched, or what the reader has yet to read. */
  unmount(drive: Drive): Uint8Array;
}

export function mount(machine: Machine, drive: Drive, tape: Bytes = new Uint8Array(), { locked = false } = {}): void {
  const bytes = bytesOf(tape, "a tape");
  if (drive === "reader") machine.reader.mount(bytes);
  else dectape(machine, drive).mount(readDectapeImage(bytes), { locked });
}

export function unmount(machine: Machine, drive: Drive): Uint8Array {
  if (drive === "punch") return machine.punch.take();
  if (drive === "reader") {
    const { remaining } = machine.reader;
    machine.reader.unmount();
    return remaining;
  }
  const unit = dectape(machine, drive);
  if (!unit.mounted) throw new InputError(`DECtape ${drive} has no tape`);
  unit.unmount();
  return writeDectapeImage(unit.words);
}

function dectape({ dectapes }: Machine, drive: Drive): Dectape {
  if (typeof drive === "number" && dectapes[drive]) return dectapes[drive];
  throw new InputError(`a tape goes on "reader" or a DECtape unit from 0 to ${dectapes.length - 1}, not on ${drive}`);
}
