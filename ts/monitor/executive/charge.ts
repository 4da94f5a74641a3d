import type { CostName } from "../costs.ts";
import type { Kernel } from "../kernel.ts";
import type { ProcessorUse } from "../observation.ts";
import type { Task } from "./state.ts";

/** Adds to the time that level 2 takes before it does anything more. */
export function charge({ state, costs }: Kernel, use: ProcessorUse, cost: CostName, count = 1): void {
  const { level2 } = state.executive;
  const last = level2.at(-1);
  const nanoseconds = costs[cost] * count;
  if (last?.use === use && !last.then) last.nanoseconds += nanoseconds;
  else level2.push({ use, nanoseconds, then: null });
  state.executive.entered = true;
}

/** Does a task as soon as all that has been charged is spent. */
export function afterwards({ state }: Kernel, task: Task): void {
  const { level2 } = state.executive;
  const last = level2.at(-1);
  if (last && !last.then) last.then = task;
  else level2.push({ use: "scheduler", nanoseconds: 0, then: task });
}
