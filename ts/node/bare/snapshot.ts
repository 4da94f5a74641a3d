// A bare machine kept in a file, with its program's names.
import type { AssemblySymbol } from "../../assembler/assembly.ts";
import { InputError } from "../../formats/errors.ts";
import { decodeSnapshot, encodeSnapshot } from "../../formats/snapshot.ts";
import { Machine, type MachineSettings, type MachineSnapshot } from "../../machine/machine.ts";
import { DEFAULT_SETTINGS } from "../../machine/settings.ts";
import { writeHostFile } from "../host-files.ts";

export interface LoadedMachine {
  machine: Machine;
  symbols: AssemblySymbol[];
}

const KIND = "machine";

export function saveMachine(path: string, { machine, symbols }: LoadedMachine): void {
  writeHostFile(path, encodeSnapshot(KIND, { machine: machine.snapshot(), symbols }));
}

/** The engine may be chosen afresh. Any other setting must be the default or the snapshot's. */
export function resumeMachine(bytes: Uint8Array, { engine, ...chosen }: Partial<MachineSettings>): LoadedMachine {
  const saved = decodeSnapshot<{ machine: MachineSnapshot; symbols: AssemblySymbol[] }>(bytes, KIND);
  try {
    const asked = Object.entries(chosen).filter(
      ([name, value]) => value !== DEFAULT_SETTINGS[name as keyof typeof chosen],
    );
    const machine = new Machine({ ...saved.machine.settings, ...Object.fromEntries(asked), engine });
    machine.restore(saved.machine);
    return { machine, symbols: [...saved.symbols] };
  } catch (cause) {
    throw cause instanceof InputError ? cause : new InputError("the snapshot is not of a whole machine", { cause });
  }
}
