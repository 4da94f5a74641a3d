import { DECTAPE_UNITS } from "../../machine/dectape.ts";
import type { Job } from "../jobs/job.ts";
import type { Kernel } from "../kernel.ts";
import { Device } from "../program-context.ts";
import { emptyReader } from "./paper-tape.ts";
import { DEVICE_NUMBERS } from "./state.ts";

export function isFitted(device: number): boolean {
  const unit = device - Device.firstDectape;
  return device === Device.reader || device === Device.punch || (unit >= 0 && unit < DECTAPE_UNITS);
}

export function deviceName(device: number): string {
  if (device >= Device.firstDectape) return `D${device - Device.firstDectape}`;
  return device === Device.reader ? "R" : "P";
}

/** The job that has it, or 0. */
export function ownerOf({ state }: Kernel, device: number): number {
  return state.devices.assignments[device]?.job ?? 0;
}

/** False if another job has it. */
export function assignDevice(kernel: Kernel, job: Job, device: number): boolean {
  const { devices, clock } = kernel.state;
  if (isFitted(device)) devices.assignments[device] ??= { job: job.number, sinceTick: clock.uptimeTicks };
  return ownerOf(kernel, device) === job.number;
}

/** False if the job did not have it. */
export function releaseDevice(kernel: Kernel, job: Job, device: number): boolean {
  const { devices, clock } = kernel.state;
  const assignment = devices.assignments[device];
  if (assignment?.job !== job.number) return false;
  kernel.fs.charge(job.account, { deviceTicks: clock.uptimeTicks - assignment.sinceTick });
  devices.assignments[device] = null;
  if (device === Device.reader) emptyReader(kernel);
  return true;
}

export function releaseDevices(kernel: Kernel, job: Job): void {
  for (let device = 0; device < DEVICE_NUMBERS; device++) releaseDevice(kernel, job, device);
}
