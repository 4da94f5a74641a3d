// Measures DEC's software, and writes the table of costs that the hosted Monitor and our library are charged from.
import { MODELS, type Model } from "../../machine/settings.ts";
import type { CostName, Costs } from "../../monitor/costs.ts";
import type { SystemOptions } from "../../system/system.ts";
import { measureLibrary } from "./library-probes.ts";
import { measureMonitor } from "./monitor-probes.ts";

export type CostTable = Record<CostName, Record<Model, number>>;

export interface CalibrationInputs extends Pick<SystemOptions, "disk" | "initTape"> {
  /** The PAL source of the Monitor's probe. */
  monitorProbe: string;
}

function measure({ monitorProbe, ...media }: CalibrationInputs, model: Model): Partial<Costs> {
  const dec: SystemOptions = { ...media, monitor: "dec", model };
  return { ...measureMonitor(dec, monitorProbe), ...measureLibrary(dec) };
}

/** The rows are in alphabetical order. */
export function calibrate(inputs: CalibrationInputs): CostTable {
  const table: Record<string, Partial<Record<Model, number>>> = {};
  for (const model of MODELS) {
    for (const [name, cost] of Object.entries(measure(inputs, model)).sort()) (table[name] ??= {})[model] = cost;
  }
  return table as CostTable;
}

/** The text of ts/monitor/cost-table.ts. */
export function costTableSource(table: CostTable): string {
  const digits = (cost: number): string => cost.toLocaleString("en-US").replaceAll(",", "_");
  const rows = Object.entries(table).map(
    ([name, row]) => `  ${name}: { ${MODELS.map((model) => `"${model}": ${digits(row[model])}`).join(", ")} },`,
  );
  return [
    "// Written by `npm run calibrate`: do not edit. Nanoseconds of processor time that DEC's software takes, by model.",
    "export const COSTS = {",
    ...rows,
    "};\n",
  ].join("\n");
}
