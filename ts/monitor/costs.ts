import { COSTS } from "./cost-table.ts";

export type CostName = keyof typeof COSTS;

/** In nanoseconds. */
export function costOf(name: CostName): number {
  return COSTS[name];
}
