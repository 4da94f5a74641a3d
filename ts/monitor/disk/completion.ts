import { charge } from "../executive/charge.ts";
import { finishRun } from "../files/transfer.ts";
import type { Kernel } from "../kernel.ts";
import { interruptCurrent } from "../scheduler/processor.ts";
import { reschedule, runResident } from "../scheduler/scheduler.ts";
import { OVERLAY_FIELD } from "../scheduler/state.ts";
import { finishSwap } from "../scheduler/swapper.ts";
import { wakeDisk } from "./queue.ts";

/** Level 2: starts the next transfer, and tells the owner of the last. */
export function finishDiskRequest(kernel: Kernel): void {
  const { disk, scheduler, jobs } = kernel.state;
  const request = disk.active;
  const job = jobs[request?.job ?? 0];
  disk.active = null;
  if (request?.owner === "job") charge(kernel, "iots", "transferFinished");
  else if (request?.owner === "overlay") charge(kernel, "fileHandler", "overlayTransferFinished");
  else charge(kernel, "scheduler", "swapFinished");
  if (request?.owner === "swapper" && scheduler.swap) finishSwap(kernel, scheduler.swap);
  wakeDisk(kernel);

  if (request?.owner === "overlay") {
    scheduler.fields[OVERLAY_FIELD].notRun = true;
    interruptCurrent(kernel);
    runResident(kernel);
  } else if (request?.owner === "swapper") {
    reschedule(kernel);
  } else if (request && job?.transfer) {
    finishRun(kernel, job, job.transfer, request);
  }
}
