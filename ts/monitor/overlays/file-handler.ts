// FIP: serves the file IOTs that the resident Monitor cannot.
import { SEGMENT_WORDS, TRACK_WORDS } from "../../formats/disk-image.ts";
import type { DirectoryVisit } from "../../fs/types.ts";
import type { CostName } from "../costs.ts";
import { charge } from "../executive/charge.ts";
import type { FileCall } from "../files/state.ts";
import { turnWindow } from "../files/transfer.ts";
import { serveFileCall } from "../iots/dispatcher.ts";
import type { Job } from "../jobs/job.ts";
import { liveJobs } from "../jobs/lifetime.ts";
import type { Kernel } from "../kernel.ts";
import { overlayAddress } from "../disk/layout.ts";
import { userFields } from "../scheduler/fields.ts";
import { schedule } from "../scheduler/scheduler.ts";
import type { OverlayRun, OverlayStep } from "./run.ts";

/** FIP keeps its tables of open files and free segments in the last quarter of its own track. */
const TABLE_WORDS = TRACK_WORDS / 4;

/** What a call did besides its work on directories. */
export interface CallNote {
  /** It changed who has which file or account open. */
  changedTables: boolean;
  /** It had to find out whether anyone else has a file open. */
  searchedOpenFiles: boolean;
}

function work(cost: CostName, count = 1): OverlayStep {
  return { kind: "work", use: "fileHandler", cost, count };
}

/** FIP has a buffer for one segment. It writes that back, if it has changed, before it reads another or leaves. */
function directorySteps({ fs }: Kernel, visits: readonly DirectoryVisit[]): OverlayStep[] {
  const steps: OverlayStep[] = [];
  let changed = false;
  visits.forEach(({ segment, blocks, written }, index) => {
    steps.push({ kind: "readDirectory", segment }, work("directoryBlockRead", blocks));
    changed ||= written;
    if (!changed || visits.at(index + 1)?.segment === segment) return;
    steps.push({ kind: "transfer", use: "directory", diskAddress: fs.segmentAddress(segment), words: SEGMENT_WORDS });
    changed = false;
  });
  return steps;
}

/** Runs file operations, and gives the steps that FIP would have taken over them. */
export function recordFileCall(kernel: Kernel, operations: (note: CallNote) => void): OverlayStep[] {
  const note = { changedTables: false, searchedOpenFiles: false };
  kernel.fs.takeTouched();
  operations(note);
  const { directory, segmentsAllocated, allocationChanged } = kernel.fs.takeTouched();

  const steps = [work("fileCall"), ...directorySteps(kernel, directory)];
  // These are done while the last segment is in the buffer.
  const inBuffer = steps.findLastIndex(({ kind }) => kind === "work") + 1;
  if (note.searchedOpenFiles) steps.splice(inBuffer, 0, work("openFilesSearched"));
  if (segmentsAllocated > 0) steps.splice(inBuffer, 0, work("segmentAllocated", segmentsAllocated));
  if (note.changedTables || allocationChanged) {
    const diskAddress = overlayAddress("FIP") + TRACK_WORDS - TABLE_WORDS;
    steps.push({ kind: "transfer", use: "directory", diskAddress, words: TABLE_WORDS });
  }
  return steps;
}

/** The running job waits for FIP. */
export function callFileHandler(kernel: Kernel, job: Job, call: FileCall): void {
  job.call = call;
  kernel.state.scheduler.fileHandlerJob ||= job.number;
  charge(kernel, "iots", "waitBegun");
  schedule(kernel);
}

function stepsOf(kernel: Kernel, job: Job, call: FileCall): OverlayStep[] {
  if (call.kind === "made") return call.steps;
  return recordFileCall(kernel, (note) => {
    if (call.kind === "iot") serveFileCall(kernel, job, call, note);
    else if (job.transfer) turnWindow(kernel, job, job.transfer);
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
  // One call is likely to be followed by another, so with core to spare FIP stays in for a while.
  scheduler.fileHandlerSpared = Math.max(0, userFields(scheduler) - 2);
}
