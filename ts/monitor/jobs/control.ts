// Starting, stopping and interrupting a job, and its waits and errors.
import { CTRL_B, VT } from "../../formats/ascii.ts";
import { WORD_MASK } from "../../formats/words.ts";
import { redirectBuiltIn, tellProgram } from "../built-in/player.ts";
import { isUsingDectape } from "../devices/dectape.ts";
import { charge } from "../executive/charge.ts";
import type { Kernel } from "../kernel.ts";
import { schedule } from "../scheduler/scheduler.ts";
import { receiveKey } from "../terminal/keyboard.ts";
import { coreOf, jumpTo, registersOf } from "./core.ts";
import { ErrorCode, Flag, wake, type Job } from "./job.ts";

/** The running job gives up the processor until one of `flags` is raised. */
export function waitFor(kernel: Kernel, job: Job, flags: number): void {
  job.waitMask = flags | Flag.notWaiting;
  job.flags &= ~job.waitMask;
  charge(kernel, "iots", "waitBegun");
  schedule(kernel);
}

export function raiseFlag({ state }: Kernel, jobNumber: number, flag: number): void {
  const job = state.jobs[jobNumber];
  if (job) job.flags |= flag;
  state.executive.aroused = true;
}

/** While its line is taking a command, a job that wants the console is held. */
export function holdForCommand(kernel: Kernel, job: Job): void {
  job.waitMask = 0;
  schedule(kernel);
}

export function resetTo(kernel: Kernel, job: Job, address: number): void {
  jumpTo(kernel, job, address);
  job.flags = job.waitMask = job.deviceStatus = 0;
}

export function startJob(job: Job): void {
  job.running = true;
  job.errorCode = ErrorCode.none;
  job.flags &= ~(Flag.error | Flag.delimiter);
  wake(job);
}

export function stopJob(kernel: Kernel, job: Job): void {
  if (job.running) tellProgram(kernel, job, "stopped");
  job.running = false;
}

/** HLT: the Monitor types CTRL/B S for the user. */
export function haltJob(kernel: Kernel, job: Job): void {
  const line = kernel.state.lines[job.line];
  stopJob(kernel, job);
  charge(kernel, "iots", "jobHalted");
  for (const key of [CTRL_B, "S".charCodeAt(0), VT]) receiveKey(kernel, line, key);
  schedule(kernel);
}

/** CTRL/C */
export function interruptJob(kernel: Kernel, job: Job): void {
  job.flags &= ~(Flag.timer | Flag.delimiter);
  wake(job);
  if (job.builtIn) redirectBuiltIn(job.builtIn, { kind: "interrupt" });
  else jumpTo(kernel, job, job.restartAddress);
}

/** Until an error is cleared, later ones are not signalled. */
export function signalError(job: Job, code: number): void {
  if (job.errorCode !== ErrorCode.none) return;
  job.errorCode = code;
  job.flags |= Flag.error;
}

/** A job that asked to handle its own errors does a JMS to its error address. */
export function enterErrorHandler(kernel: Kernel, job: Job): void {
  const registers = registersOf(kernel, job);
  job.flags &= ~Flag.error;
  coreOf(kernel, job).write(job.errorAddress, registers.pc);
  registers.pc = (job.errorAddress + 1) & WORD_MASK;
}

export function hasErrorToReport(job: Job): boolean {
  return job.errorCode !== ErrorCode.none && !(job.errorEnabled && job.running);
}

/** The file handler, the disk or a tape is still at work for it. */
export function isBusy(kernel: Kernel, job: Job): boolean {
  return job.call !== null || job.transfer !== null || isUsingDectape(kernel, job);
}
