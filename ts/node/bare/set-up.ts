// The bare machine that `tss8 run` and `tss8 debug` ask for, with its program and its tapes.
import { Labels } from "../../lab/bare/labels.ts";
import init from "../../machine/core.ts";
import { loadAndStart } from "../../machine/load.ts";
import { Machine } from "../../machine/machine.ts";
import type { BareFlags } from "../cli/bare-options.ts";
import { mountsOf } from "../cli/tape-options.ts";
import { aboutFile } from "../host-files.ts";
import type { HostTapes, Mount } from "../site/host-tapes.ts";
import { readProgram } from "./program.ts";

export interface BareMachine {
  machine: Machine;
  labels: Labels;
  tapes?: HostTapes;
}

export async function setUp(path: string, flags: BareFlags): Promise<BareMachine> {
  const [{ words, symbols }] = await Promise.all([readProgram(path), init()]);
  const { model, engine, baud, eae, clock, core } = flags;
  const machine = new Machine({ model, engine, baud, eae, clock, coreK: core });
  machine.switches = flags.switches;
  aboutFile(path, () => loadAndStart(machine, words, flags.start));
  const mounts = mountsOf(flags);
  return { machine, labels: new Labels(symbols), tapes: mounts.length > 0 ? await mount(machine, mounts) : undefined };
}

async function mount(machine: Machine, mounts: Mount[]): Promise<HostTapes> {
  const { drivesOf } = await import("../../system/drives.ts");
  const { HostTapes } = await import("../site/host-tapes.ts");
  const tapes = new HostTapes(drivesOf(machine), "", []);
  for (const each of mounts) tapes.mount(each);
  return tapes;
}
