// Who runs next. The rules are those of DEC's Monitor, since response times follow from them: docs/monitor.md.
import { isUsingDectape } from "../devices/dectape.ts";
import { isTransferringIn } from "../disk/queue.ts";
import { charge } from "../executive/charge.ts";
import { hasErrorToReport } from "../jobs/control.ts";
import { isWaiting, type Job } from "../jobs/job.ts";
import type { Kernel } from "../kernel.ts";
import { hasCommandWaiting } from "../overlays/interpreter.ts";
import type { OverlayName } from "../overlays/run.ts";
import { chooseField, fieldAfter, isEmpty, residentField, userFields } from "./fields.ts";
import { findAndRunJob, hasUsedSlice, putAwayCurrent, runJob, runOverlay } from "./processor.ts";
import { FIRST_USER_FIELD, OVERLAY_FIELD, USUAL_JOB_SLOTS } from "./state.ts";
import { beginSwap } from "./swapper.ts";

/** `fetching`: it is on its way in, or waits for a field. `passed`: it cannot be served now, so try the next. */
type Claim = "started" | "fetching" | "passed";

/**
 * By DEC's rules, jobs that keep the disk busy can pass the overlays' field among themselves for ever, and then nobody
 * can stop them. After this many seconds, no job is fetched until an overlay has run.
 */
const LONGEST_OVERLAY_DELAY = 5;

export function canRun(kernel: Kernel, job: Job): boolean {
  if (job.call) return true;
  if (job.transfer) return !job.transfer.queued;
  if (isUsingDectape(kernel, job)) return false;
  return job.running ? !isWaiting(job) : hasErrorToReport(job);
}

/** The job, if it is to be run. To ask uses up the turn that a compute-bound job must miss. */
function consider(kernel: Kernel, number: number): Job | undefined {
  const job = kernel.state.jobs[number];
  charge(kernel, "scheduler", job ? "jobConsidered" : "vacancyConsidered");
  if (!job) return undefined;
  if (job.running && job.computeBound) {
    job.computeBound = false;
    return undefined;
  }
  return canRun(kernel, job) ? job : undefined;
}

function overlayNeededBy(job: Job): OverlayName | null {
  if (job.call) return "FIP";
  return !job.transfer && hasErrorToReport(job) ? "SI" : null;
}

/** An overlay that a line or a job is waiting for, if there is one. */
export function wantedOverlay(kernel: Kernel): { overlay: OverlayName; job: number } | undefined {
  if (hasCommandWaiting(kernel)) return { overlay: "SI", job: 0 };
  const { jobs, scheduler } = kernel.state;
  for (const job of [jobs[scheduler.fileHandlerJob], ...jobs]) {
    const overlay = job && overlayNeededBy(job);
    if (overlay && canRun(kernel, job)) return { overlay, job: job.number };
  }
  return undefined;
}

/** After a tick, or when a job may have become able to run. */
export function reschedule(kernel: Kernel): void {
  const { scheduler, jobs } = kernel.state;
  if (scheduler.current.overlay) return;
  const stopped = jobs[scheduler.current.job]?.running === false;
  if (scheduler.borrowed || hasUsedSlice(scheduler) || stopped) schedule(kernel);
}

/** Takes the processor from whoever has it, and gives it to the most deserving. */
export function schedule(kernel: Kernel): void {
  const { scheduler } = kernel.state;
  putAwayCurrent(kernel);
  charge(kernel, "scheduler", "schedulerEntered");
  if (resumeInterrupted(kernel)) return;
  if (scheduler.swap || serveClaims(kernel) !== "started") runResident(kernel);
}

function resumeInterrupted(kernel: Kernel): boolean {
  const { scheduler, jobs } = kernel.state;
  const job = jobs[scheduler.interruptedJob];
  scheduler.interruptedJob = 0;
  if (!job || !canRun(kernel, job) || overlayNeededBy(job)) return false;
  const field = residentField(kernel, job.number);
  if (field !== undefined) runJob(kernel, job, field);
  return field !== undefined;
}

function serveClaims(kernel: Kernel): Claim {
  const { scheduler, jobs } = kernel.state;
  let claim = servePressingClaim(kernel);
  const slots = Math.min(jobs.length - 1, Math.max(USUAL_JOB_SLOTS, jobs.findLastIndex(Boolean)));
  for (let left = slots; claim === "passed";) {
    let job = consider(kernel, scheduler.bonusJob);
    while (!job && left-- > 0) {
      charge(kernel, "scheduler", "jobSlotTried");
      scheduler.lastJobTried = scheduler.lastJobTried < slots ? scheduler.lastJobTried + 1 : 1;
      job = consider(kernel, scheduler.lastJobTried);
    }
    if (!job) break;
    scheduler.bonusJob = 0;
    claim = serveJob(kernel, job);
  }
  return claim;
}

function servePressingClaim(kernel: Kernel): Claim {
  const { scheduler } = kernel.state;
  const { jobWithoutField, fileHandlerJob } = scheduler;
  const overdue = scheduler.overlayDelay >= LONGEST_OVERLAY_DELAY ? wantedOverlay(kernel) : undefined;
  if (overdue) {
    const claim = serveOverlay(kernel, overdue.overlay, overdue.job);
    return claim === "passed" ? "fetching" : claim;
  }
  scheduler.jobWithoutField = 0;
  if (jobWithoutField === 0 && hasCommandWaiting(kernel)) return serveOverlay(kernel, "SI", 0);
  const number = jobWithoutField || fileHandlerJob;
  const job = number === 0 ? undefined : consider(kernel, number);
  return job ? serveJob(kernel, job) : "passed";
}

function serveJob(kernel: Kernel, job: Job): Claim {
  const { scheduler } = kernel.state;
  charge(kernel, "scheduler", "jobChosen");
  const overlay = overlayNeededBy(job);
  if (overlay) return serveOverlay(kernel, overlay, job.number);

  const resident = residentField(kernel, job.number);
  if (resident !== undefined) {
    runJob(kernel, job, resident);
    return "started";
  }
  charge(kernel, "scheduler", "fieldChosen");
  const field = chooseField(kernel);
  if (field === undefined) scheduler.jobWithoutField = job.number;
  else beginSwap(kernel, field, { job: job.number, overlay: null });
  return "fetching";
}

function serveOverlay(kernel: Kernel, overlay: OverlayName, job: number): Claim {
  const { scheduler, overlays } = kernel.state;
  const field = scheduler.fields[OVERLAY_FIELD];
  const transferring = isTransferringIn(kernel, OVERLAY_FIELD);
  if (field.overlay === overlay) {
    if (transferring) return "passed";
    overlays.run ??= { job, steps: null };
    runOverlay(kernel);
    return "started";
  }
  if (overlays.run || field.notRun) return "passed";
  if (field.job !== 0) scheduler.idleField = 0;
  if (transferring) {
    scheduler.jobWithoutField = job;
  } else {
    overlays.run = { job, steps: null };
    beginSwap(kernel, OVERLAY_FIELD, { job, overlay });
  }
  return "fetching";
}

/** Runs something that is in core already, or else the null job. */
export function runResident(kernel: Kernel): void {
  charge(kernel, "scheduler", "residentsSearched");
  if (!runNewcomer(kernel)) lendProcessor(kernel);
}

function runNewcomer(kernel: Kernel): boolean {
  const { fields } = kernel.state.scheduler;
  for (let number = FIRST_USER_FIELD; number < fields.length; number++) {
    const field = fields[number];
    charge(kernel, "scheduler", "newcomerSought");
    if (!field.notRun) continue;
    field.notRun = false;
    if (field.overlay) {
      runOverlay(kernel);
      return true;
    }
    const job = consider(kernel, field.job);
    if (job && !overlayNeededBy(job)) {
      findAndRunJob(kernel, job, number);
      return true;
    }
  }
  return false;
}

function lendProcessor(kernel: Kernel): void {
  const { scheduler } = kernel.state;
  scheduler.borrowed = true;
  // Twice round, so that a compute-bound job gets the processor if nobody else wants it.
  for (let left = 2 * userFields(scheduler); left > 0; left--) {
    const number = (scheduler.lastFieldTried = fieldAfter(scheduler, scheduler.lastFieldTried));
    const field = scheduler.fields[number];
    charge(kernel, "scheduler", "fieldConsidered");
    if (field.overlay || scheduler.swap?.field === number) continue;
    const job = isEmpty(field) ? undefined : consider(kernel, field.job);
    if (!isEmpty(field)) charge(kernel, "scheduler", job ? "jobChosen" : "idleFieldNoted");
    if (!job) scheduler.idleField = isEmpty(field) || isTransferringIn(kernel, number) ? 0 : number;
    else if (!overlayNeededBy(job)) return findAndRunJob(kernel, job, number);
  }
}
