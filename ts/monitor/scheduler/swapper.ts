// A swap writes all of a field to its job's track, then reads all of the newcomer's.
import { FIELD_WORDS } from "../../formats/words.ts";
import { overlayAddress, swapAddress } from "../disk/layout.ts";
import { wakeDisk } from "../disk/queue.ts";
import type { DiskRequest } from "../disk/state.ts";
import { charge } from "../executive/charge.ts";
import type { Kernel } from "../kernel.ts";
import type { Holder } from "../observation.ts";
import { giveField } from "./fields.ts";
import type { Swap } from "./state.ts";

export function beginSwap(kernel: Kernel, field: number, incoming: Holder): void {
  const { state, machine } = kernel;
  const jobOut = state.scheduler.fields[field].job;
  const swap: Swap = { field, phase: "out", incoming };
  state.scheduler.swap = swap;
  state.usage.swaps++;
  kernel.observer?.({ kind: "swap", time: machine.now, field, jobOut, incoming });
  if (jobOut === 0) turnInward(kernel, swap);
  charge(kernel, "scheduler", "swapBegun");
  wakeDisk(kernel);
}

export function turnInward(kernel: Kernel, swap: Swap): void {
  swap.phase = "in";
  if (swap.incoming.overlay) kernel.state.overlays.bufferedSegment = 0;
  giveField(kernel, swap.field, swap.incoming);
}

export function swapRequest({ state }: Kernel, { field, phase, incoming }: Swap): DiskRequest {
  const writes = phase === "out";
  const job = writes ? state.scheduler.fields[field].job : incoming.job;
  const overlay = writes ? null : incoming.overlay;
  return {
    owner: "swapper",
    use: overlay ? "overlay" : "swap",
    job,
    field,
    // A job that has logged out meanwhile has nothing to keep.
    writes: writes && job !== 0,
    coreAddress: field * FIELD_WORDS,
    diskAddress: overlay ? overlayAddress(overlay) : swapAddress(job),
    words: FIELD_WORDS,
  };
}

export function finishSwap(kernel: Kernel, swap: Swap): void {
  const { scheduler } = kernel.state;
  scheduler.fields[swap.field].notRun = swap.incoming.job !== 0 || swap.incoming.overlay !== null;
  scheduler.swap = null;
}
