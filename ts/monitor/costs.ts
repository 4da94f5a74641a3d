import type { Model } from "../machine/settings.ts";
import { COSTS } from "./cost-table.ts";

export type CostName = keyof typeof COSTS;
/** In nanoseconds. */
export type Costs = Readonly<Record<CostName, number>>;

export function costsOn(model: Model): Costs {
  return Object.fromEntries(Object.entries(COSTS).map(([name, row]) => [name, row[model]])) as Costs;
}
