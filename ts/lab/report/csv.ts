// A sweep as CSV, one row for each run.
import { stringify } from "csv-stringify/browser/esm/sync";
import { SETTING_NAMES, type Sweep } from "../sweep.ts";
import { MEASURES, type Measure, RESOURCES, labelMeasure, labelsOf, shareMeasure, usesOf } from "./measures.ts";

const STATISTICS = ["median", "p95", "worst"] as const;

export function sweepToCsv(sweep: Sweep): string {
  const columns: (readonly [string, Measure])[] = [
    ...Object.entries(MEASURES),
    ...RESOURCES.flatMap((resource) =>
      usesOf(sweep.points, resource).map((use) => [`${resource}.${use}`, shareMeasure(resource, use)] as const),
    ),
    ...labelsOf(sweep).flatMap((label) =>
      STATISTICS.map((statistic) => [`work.${label}.${statistic}`, labelMeasure(label, statistic)] as const),
    ),
  ];
  const head = ["workload", ...SETTING_NAMES, "seed", "seconds", ...columns.map(([name]) => name)];
  const rows = sweep.points.flatMap(({ conditions, runs }) =>
    runs.map((run) => [
      sweep.workload.name,
      ...SETTING_NAMES.map((name) => conditions[name]),
      run.seed,
      sweep.seconds,
      ...columns.map(([, measure]) => measure.of(run)),
    ]),
  );
  return stringify([head, ...rows], { escape_formulas: true });
}
