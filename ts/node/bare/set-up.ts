// The bare machine that `tss8 run` and `tss8 debug` ask for, with its program and its tapes.
import { aboutFile } from "../../formats/errors.ts";
import { MAX_TAPE_BYTES } from "../../formats/paper-tape.ts";
import { isSnapshot } from "../../formats/snapshot-magic.ts";
import { Labels } from "../../lab/bare/labels.ts";
import init from "../../machine/core.ts";
import { loadAndStart } from "../../machine/load.ts";
import { Machine, type MachineSettings } from "../../machine/machine.ts";
import { type BareFlags, usualBareFlags } from "../cli/bare-options.ts";
import { mountsOf } from "../cli/tape-options.ts";
import { readHostFile } from "../host-files.ts";
import type { HostTapes, Mount } from "../host-tapes.ts";
import { readProgram } from "./program.ts";
import type { LoadedMachine } from "./snapshot.ts";

export interface BareMachine extends LoadedMachine {
  labels: Labels;
  tapes?: HostTapes;
}

export async function setUp(path: string, flags: BareFlags): Promise<BareMachine> {
  const { machine, symbols } = await load(path, flags);
  const mounts = mountsOf(flags);
  const tapes = mounts.length > 0 ? await mount(machine, mounts) : undefined;
  return { machine, symbols, labels: new Labels(symbols), tapes };
}

async function load(path: string, flags: BareFlags): Promise<LoadedMachine> {
  const bytes = readHostFile(path, MAX_TAPE_BYTES);
  if (isSnapshot(bytes)) {
    const [{ resumeMachine }] = await Promise.all([import("./snapshot.ts"), init()]);
    const usual = Object.values(settingsOf(usualBareFlags()));
    const chosen = Object.entries(settingsOf(flags)).filter(([, value], index) => value !== usual[index]);
    const resumed = aboutFile(path, () => resumeMachine(bytes, Object.fromEntries(chosen)));
    if (flags.switches !== 0) resumed.machine.switches = flags.switches;
    return resumed;
  }
  const [{ words, symbols }] = await Promise.all([readProgram(path, bytes), init()]);
  const machine = new Machine(settingsOf(flags));
  machine.switches = flags.switches;
  aboutFile(path, () => loadAndStart(machine, words, flags.start));
  return { machine, symbols };
}

function settingsOf({ model, engine, baud, eae, clock, core }: BareFlags): Partial<MachineSettings> {
  return { model, engine, baud, eae, clock, coreK: core };
}

async function mount(machine: Machine, mounts: Mount[]): Promise<HostTapes> {
  const { drivesOf } = await import("../../system/drives.ts");
  const { HostTapes } = await import("../host-tapes.ts");
  const tapes = new HostTapes(drivesOf(machine), "", []);
  for (const each of mounts) tapes.mount(each);
  return tapes;
}
