// Tells a host that paces the system how long it may sleep.
import { FOREVER } from "../../machine/machine.ts";
import { workInHand } from "../executive/state.ts";
import type { Kernel } from "../kernel.ts";
import { canRun } from "./scheduler.ts";

/** Whether a tick would do more than tell the time. */
function needsTicks(kernel: Kernel): boolean {
  const { jobs, lines, devices, overlays } = kernel.state;
  return (
    overlays.run !== null ||
    devices.reader.patience > 0 ||
    lines.some(({ command, dropped }) => command !== "none" || dropped) ||
    jobs.some((job) => job !== null && (job.timer > 0 || canRun(kernel, job)))
  );
}

function isInHand({ machine, state: { executive, scheduler, disk } }: Kernel): boolean {
  const { keys, printersNeedService } = executive;
  const works = workInHand(executive);
  return (
    scheduler.current.job !== 0 ||
    keys.length > 0 ||
    printersNeedService ||
    scheduler.swap !== null ||
    disk.active !== null ||
    machine.nextRequest() !== undefined ||
    works.some((work) => work?.then && work.then.kind !== "clockInterrupt")
  );
}

export function nextWorkAt(kernel: Kernel): bigint | undefined {
  const { machine, state } = kernel;
  if (isInHand(kernel)) return machine.now;
  const { nextEventAt } = machine;
  if (needsTicks(kernel) && state.clock.nextTickAt < nextEventAt) return state.clock.nextTickAt;
  return nextEventAt < FOREVER ? nextEventAt : undefined;
}
