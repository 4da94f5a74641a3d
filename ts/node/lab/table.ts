// A sweep as tables for the terminal.
import { type SettingName, type Sweep, varyingSettings } from "../../lab/sweep.ts";
import {
  MEASURES,
  type Measure,
  RESOURCES,
  commonFacts,
  formatSpread,
  formatValue,
  labelMeasure,
  labelsOf,
  shareMeasure,
  spreadOf,
  usesOf,
} from "../../lab/report/measures.ts";
import { table } from "../cli/table.ts";

interface Column {
  heading: string;
  measure: Measure;
  showSpread?: boolean;
}

const WHAT_USERS_SEE: readonly Column[] = [
  { heading: "echo\nmedian", measure: MEASURES.echoMedian },
  { heading: "\n95th", measure: MEASURES.echoP95 },
  { heading: "\nworst", measure: MEASURES.echoWorst },
  { heading: "response\nmedian", measure: MEASURES.responseMedian, showSpread: true },
  { heading: "\n95th", measure: MEASURES.responseP95, showSpread: true },
  { heading: "\nworst", measure: MEASURES.responseWorst, showSpread: true },
  { heading: "wait-\ning", measure: MEASURES.waiting },
  { heading: "lines\n/min", measure: MEASURES.linesPerMinute },
  { heading: "fair-\nness", measure: MEASURES.fairness },
  { heading: "swaps\n/min", measure: MEASURES.swapsPerMinute },
];

export function sweepToTable(sweep: Sweep): string {
  const byWork = labelsOf(sweep).map((label) => ({ heading: label, measure: labelMeasure(label, "median") }));
  const timeUse = RESOURCES.map((resource) => {
    const measures = usesOf(sweep.points, resource).map((use) => shareMeasure(resource, use));
    const columns = measures.map((measure) => ({ heading: measure.title.replace(" ", "\n"), measure }));
    return `Where the ${resource}'s time went\n${tabulate(sweep, columns)}`;
  });
  const note =
    sweep.seeds.length > 1
      ? "Figures are means over the seeds, and ± is half their range."
      : "More seeds, as with --seed 1-5, show how far the figures spread.";
  const sections = [
    `${sweep.workload.name}: ${commonFacts(sweep).join(", ")}\n${note}`,
    ...timeUse,
    ...(byWork.length > 1 ? [`Median response by kind of work\n${tabulate(sweep, byWork)}`] : []),
    // Last, so that it is what stays on the screen.
    `What the users saw\n${tabulate(sweep, WHAT_USERS_SEE)}`,
  ];
  return `${sections.join("\n\n")}\n`;
}

function tabulate(sweep: Sweep, columns: readonly Column[]): string {
  const varying = varyingSettings(sweep);
  const settings: SettingName[] = varying.length > 0 ? varying : ["users"];
  const rows = sweep.points.map((point) => [
    ...settings.map((name) => String(point.conditions[name] ?? "-")),
    ...columns.map(({ measure, showSpread }) => {
      const spread = spreadOf(point, measure);
      return showSpread ? formatSpread(spread, measure.unit) : formatValue(spread?.mean, measure.unit);
    }),
  ]);
  const head = [...settings, ...columns.map(({ heading }) => heading)];
  const twoLines = head.some((heading) => heading.includes("\n"));
  const lowered = head.map((heading) => (twoLines && !heading.includes("\n") ? `\n${heading}` : heading));
  return table(lowered, rows, { allRight: true });
}
