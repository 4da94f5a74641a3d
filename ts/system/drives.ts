// Putting tapes on a machine and taking them off, whatever it is running.
import { InputError } from "../formats/errors.ts";
import type { Dectape } from "../machine/dectape.ts";
import type { Machine } from "../machine/machine.ts";
import type { System } from "./system.ts";

export type Drives = Pick<System, "machine" | "mountTape" | "unmountTape">;

export function drivesOf(machine: Machine): Drives {
  const dectape = (unit: number): Dectape => {
    if (!machine.dectapes[unit]) throw new InputError(`the system has no DECtape ${unit}`);
    return machine.dectapes[unit];
  };
  return {
    machine,
    mountTape(tape) {
      if (tape.drive === "reader") machine.reader.mount(tape.frames);
      else dectape(tape.drive).mount(tape.words, { locked: tape.locked });
    },
    unmountTape(drive) {
      if (drive === "reader") machine.reader.unmount();
      else if (drive !== "punch") dectape(drive).unmount();
    },
  };
}
