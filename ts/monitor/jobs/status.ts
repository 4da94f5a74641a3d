// A job's state as programs see it.
import { isUsingDectape } from "../devices/dectape.ts";
import type { Kernel } from "../kernel.ts";
import { Flag, fileFlag, isPrivileged, isWaiting, type Job } from "./job.ts";

/** The bits of STR0. */
const Status = {
  running: 0o4000,
  errorEnabled: 0o2000,
  computeBound: 0o1000,
  fromLibrary: 0o400,
  privilegedAccount: 0o200,
  fileCall: 0o100,
  errorCode: 0o7,
} as const;

const WAIT_NAMES: readonly (readonly [number, string])[] = [
  [Flag.timer, "TIMR"],
  ...[0, 1, 2, 3].map((file) => [fileFlag(file), `FIL${file}`] as const),
  [Flag.delimiter, "KEY"],
  [Flag.teleprinter, "TTY"],
  [Flag.reader, "PTR"],
  [Flag.punch, "PTP"],
];

export function statusWord(job: Job): number {
  return (
    (job.running ? Status.running : 0) |
    (job.errorEnabled ? Status.errorEnabled : 0) |
    (job.computeBound ? Status.computeBound : 0) |
    (job.fromLibrary ? Status.fromLibrary : 0) |
    (isPrivileged(job.account) ? Status.privilegedAccount : 0) |
    (job.call ? Status.fileCall : 0) |
    job.errorCode
  );
}

/** A program may clear only these parts of STR0. */
export function clearStatus(job: Job, bits: number): void {
  if (bits & Status.errorEnabled) job.errorEnabled = false;
  if (bits & Status.fromLibrary) job.fromLibrary = false;
  job.errorCode &= ~(bits & Status.errorCode);
}

export function mayPeek(job: Job): boolean {
  return job.fromLibrary || isPrivileged(job.account);
}

export function stateName(kernel: Kernel, job: Job): string {
  if (!job.running) return "^BS";
  if (job.call) return "FIP";
  if (isUsingDectape(kernel, job)) return "DTA";
  if (!isWaiting(job)) return "RUN";
  return WAIT_NAMES.find(([flag]) => job.waitMask & flag)?.[1] ?? "SI";
}
