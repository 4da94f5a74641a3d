// FIP: serves the file IOTs that the resident Monitor cannot.
import { charge } from "../executive/charge.ts";
import type { FileCall } from "../files/state.ts";
import { turnWindow } from "../files/transfer.ts";
import { serveFileCall } from "../iots/dispatcher.ts";
import type { Job } from "../jobs/job.ts";
import { liveJobs } from "../jobs/lifetime.ts";
import type { Kernel } from "../kernel.ts";
import { userFields } from "../scheduler/fields.ts";
import { schedule } from "../scheduler/scheduler.ts";
import { USUAL_JOB_SLOTS } from "../scheduler/state.ts";
import { recordFileCall } from "./file-call.ts";
import type { OverlayRun, OverlayStep } from "./run.ts";

/** The running job waits for FIP. */
export function callFileHandler(kernel: Kernel, job: Job, call: FileCall): void {
  job.call = call;
  kernel.state.scheduler.fileHandlerJob ||= job.number;
  charge(kernel, "iots", "fileHandlerAwaited");
  schedule(kernel);
}

function stepsOf(kernel: Kernel, job: Job, call: FileCall): OverlayStep[] {
  if (call.kind === "made") return call.steps;
  return recordFileCall(kernel, (note) => {
    if (call.kind === "iot") return serveFileCall(kernel, job, call, note);
    note.operation = "windowTurn";
    if (job.transfer) turnWindow(kernel, job, job.transfer);
  });
}

export function beginFileCall(kernel: Kernel, run: OverlayRun): OverlayStep[] {
  const job = kernel.state.jobs[run.job];
  if (!job?.call) return [];
  kernel.state.scheduler.fileHandlerJob = job.number;
  return [...stepsOf(kernel, job, job.call), { kind: "finishCall" }];
}

export function finishFileCall(kernel: Kernel, number: number): void {
  const { scheduler, jobs } = kernel.state;
  const job = jobs[number];
  if (job) job.call = null;
  const callers = liveJobs(kernel).filter(({ call }) => call);
  scheduler.fileHandlerJob = (callers.find((caller) => caller.number > number) ?? callers.at(0))?.number ?? 0;
  const passed = scheduler.fileHandlerJob === 0 ? USUAL_JOB_SLOTS : scheduler.fileHandlerJob - number;
  charge(kernel, "fileHandler", "callerSought", passed > 0 ? passed : Math.max(1, passed + USUAL_JOB_SLOTS));
  // One call is likely to be followed by another, so with core to spare FIP stays in for a while.
  scheduler.fileHandlerSpared = Math.max(0, userFields(scheduler) - 2);
}
