// Handing the processor to a job or an overlay, and taking it back.
import { afterwards, charge } from "../executive/charge.ts";
import { continueTransfer } from "../files/transfer.ts";
import { enterErrorHandler } from "../jobs/control.ts";
import { unloadRegisters } from "../jobs/core.ts";
import { Flag, type Job } from "../jobs/job.ts";
import type { Kernel } from "../kernel.ts";
import type { Holder } from "../observation.ts";
import { NOBODY, residentField, searchFields } from "./fields.ts";
import { OVERLAY_FIELD, type Scheduler } from "./state.ts";

function setCurrent(kernel: Kernel, holder: Holder): void {
  const { scheduler } = kernel.state;
  scheduler.current = holder;
  scheduler.sliceTicks = 0;
  kernel.observer?.({ kind: "processor", time: kernel.machine.now, ...holder });
}

export function hasUsedSlice({ sliceTicks, borrowed, quantumTicks }: Scheduler): boolean {
  return sliceTicks >= (borrowed ? 1 : quantumTicks);
}

export function putAwayCurrent(kernel: Kernel): void {
  const { scheduler, jobs } = kernel.state;
  const { job: number, overlay } = scheduler.current;
  if (number !== 0 || overlay) {
    const job = jobs[number];
    if (job && !overlay && hasUsedSlice(scheduler)) job.computeBound = true;
    charge(kernel, "scheduler", overlay ? "overlayPutAway" : "jobPutAway");
    unloadRegisters(kernel);
    setCurrent(kernel, NOBODY);
  }
  scheduler.borrowed = false;
}

/** Takes the processor for a transfer or an overlay. A job that was in the middle of its own slice gets it back. */
export function interruptCurrent(kernel: Kernel): void {
  const { scheduler } = kernel.state;
  scheduler.interruptedJob = scheduler.borrowed ? 0 : scheduler.current.job;
  putAwayCurrent(kernel);
}

export function runJob(kernel: Kernel, job: Job, field: number): void {
  charge(kernel, "scheduler", "jobRestored");
  kernel.state.scheduler.fields[field].notRun = false;
  // The flag that ended its wait may be cleared while it runs.
  job.flags |= Flag.notWaiting;
  setCurrent(kernel, { job: job.number, overlay: null });
  if (job.transfer) continueTransfer(kernel, job, job.transfer);
  else if (job.flags & Flag.error && job.errorEnabled) enterErrorHandler(kernel, job);
}

/** The field is known, but DEC's Monitor searches for it, which takes time and moves where the next search begins. */
export function findAndRunJob(kernel: Kernel, job: Job, field: number): void {
  runJob(kernel, job, residentField(kernel, job.number) ?? field);
}

export function runOverlay(kernel: Kernel): void {
  const { scheduler, overlays } = kernel.state;
  const field = scheduler.fields[OVERLAY_FIELD];
  // For its time, as in `findAndRunJob`.
  searchFields(kernel, (each) => each === field);
  charge(kernel, "scheduler", "overlayEntered");
  field.notRun = false;
  scheduler.overlayDelay = 0;
  setCurrent(kernel, { job: overlays.run?.job ?? 0, overlay: field.overlay });
  afterwards(kernel, { kind: "enterOverlay" });
}
