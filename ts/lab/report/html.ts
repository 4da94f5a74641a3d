// A sweep as one page that needs no other file, no script and no network.
import { type Point, type SettingName, type Sweep, varyingSettings } from "../sweep.ts";
import { type Axis, type Curve, lineChart, stackedChart } from "./charts.ts";
import {
  MEASURES,
  type Measure,
  RESOURCES,
  type Resource,
  commonFacts,
  describeSetting,
  describeSettings,
  formatSpread,
  formatValue,
  labelMeasure,
  labelsOf,
  shareMeasure,
  spreadOf,
  usesOf,
} from "./measures.ts";
import { STYLE } from "./style.ts";

/** The points that differ only in the setting along the charts' axis: one for each tick, or none. */
interface Series {
  name: string;
  points: (Point | undefined)[];
}

interface Layout {
  axis: Axis;
  series: Series[];
}

// Okabe and Ito's colours, which stay apart for colour-blind readers, and then some darker ones.
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#e69f00",
  "#cc79a7",
  "#56b4e9",
  "#5d3a9b",
  "#7a5c00",
  "#1a1a1a",
  "#9e0142",
  "#00565e",
  "#8c8c8c",
];
const IDLE_COLOUR = "#e4e7eb";
const MAX_SERIES = COLOURS.length;
const AXIS_TITLES: Partial<Record<SettingName, string>> = { core: "core, in K words", quantum: "quantum, in ticks" };
const NOTES = {
  waiting:
    "Response runs from the last key of a line to the last character of its answer, and echo from a key to its " +
    "printing. Lines are means over the seeds, and bands their range.",
  work:
    "Fairness is 1 when every user in a group got equally far. " +
    "A swap brings a job or an overlay into a field from the disk.",
} as const;

export function sweepToHtml(sweep: Sweep): string {
  const all = layOut(sweep);
  const layout = { ...all, series: all.series.slice(0, MAX_SERIES) };
  const omitted =
    all.series.length > MAX_SERIES
      ? ` The charts show ${MAX_SERIES} of ${all.series.length} combinations; the table has them all.`
      : "";
  const chartsOf = (...measures: Measure[]): string[] => measures.map((measure) => measureFigure(layout, measure));
  const { waiting, responseMedian, responseP95, responseWorst, echoP95, echoWorst } = MEASURES;
  const waitingCharts = chartsOf(waiting, responseMedian, responseP95, responseWorst, echoP95, echoWorst);
  const workCharts = chartsOf(MEASURES.linesPerMinute, MEASURES.swapsPerMinute, MEASURES.fairness);
  const shareCharts = layout.series.flatMap((series) =>
    RESOURCES.map((resource) => shareFigure(sweep, layout.axis, series, resource)),
  );
  const facts = commonFacts(sweep).map((fact) => `<li>${escape(fact)}</li>`);
  const name = escape(sweep.workload.name);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: TSS/8 timing report</title>
<style>${STYLE}</style>
<header>
<p class="kicker">TSS/8 timing report</p>
<h1>${name}</h1>
<p class="about">${escape(sweep.workload.about)}</p>
<ul class="facts">${facts.join("")}</ul>
</header>
<main>
${headline(sweep)}
${section("Waiting", NOTES.waiting + omitted, [...waitingCharts, ...workFigures(sweep, layout)])}
${section("Work done", NOTES.work, workCharts)}
${section("Where the time went", "Each bar is the whole of a run.", shareCharts)}
<h2>All figures</h2>
<p class="note">Means over the seeds; ± is half their range. All times are the emulated machine's.</p>
${table(sweep)}
</main>
</html>
`;
}

function layOut(sweep: Sweep): Layout {
  const varying = varyingSettings(sweep);
  const along = varying.at(-1) ?? "users";
  const others = varying.filter((name) => name !== along);
  const tickOf = ({ conditions }: Point): string =>
    typeof conditions[along] === "number" ? String(conditions[along]) : describeSetting(conditions, along);
  const nameOf = ({ conditions }: Point): string => describeSettings(conditions, others);

  const ticks = [...new Set(sweep.points.map(tickOf))];
  const numeric = ticks.every((tick) => Number(tick) > 0);
  if (numeric) ticks.sort((a, b) => Number(a) - Number(b));
  const series = [...new Set(sweep.points.map(nameOf))].map((name) => {
    const points = sweep.points.filter((point) => nameOf(point) === name);
    return { name, points: ticks.map((tick) => points.find((point) => tickOf(point) === tick)) };
  });
  return {
    axis: {
      title: AXIS_TITLES[along] ?? along,
      ticks,
      values: numeric && along === "users" && ticks.length > 1 ? ticks.map(Number) : undefined,
    },
    series,
  };
}

/** The figures of the point at which users waited longest, beside those of the one at which they waited least. */
function headline(sweep: Sweep): string {
  const wait = (point: Point): number => spreadOf(point, MEASURES.waiting)?.mean ?? 0;
  const ranked = sweep.points.toSorted((a, b) => wait(a) - wait(b));
  const [quickest, slowest] = [ranked[0], ranked[ranked.length - 1]];
  const named = ({ conditions }: Point): string => escape(describeSettings(conditions, varyingSettings(sweep)));
  const busy = (resource: Resource, title: string): Measure => ({
    title,
    unit: "share",
    of: (run) => 1 - (shareMeasure(resource, "idle").of(run) ?? 0),
  });
  const cards = [
    MEASURES.waiting,
    MEASURES.responseMedian,
    MEASURES.responseP95,
    busy("processor", "Processor busy"),
    busy("disk", "Disk busy"),
  ].map((measure) => {
    const valueAt = (point: Point): string => formatValue(spreadOf(point, measure)?.mean, measure.unit);
    const against = quickest === slowest ? "" : `<small>${valueAt(quickest)} with ${named(quickest)}</small>`;
    return `<div class="card"><span>${measure.title}</span><b>${valueAt(slowest)}</b>${against}</div>`;
  });
  const title = quickest === slowest ? "In brief" : `At its slowest: ${named(slowest)}`;
  return `<h2>${title}</h2>\n<div class="cards">${cards.join("")}</div>`;
}

function curve({ points }: Series, measure: Measure, colour: string): Curve {
  return { colour, spreads: points.map((point) => (point ? spreadOf(point, measure) : null)) };
}

function measureFigure({ axis, series }: Layout, measure: Measure, title = measure.title): string {
  const curves = series.map((each, index) => curve(each, measure, COLOURS[index]));
  const names = series.length > 1 ? series.map(({ name }) => name) : [];
  return figure(title, lineChart(axis, curves, measure.unit), legend(names, curves));
}

/** With one series the kinds of work share a chart; with several, each has its own. */
function workFigures(sweep: Sweep, layout: Layout): string[] {
  const labels = labelsOf(sweep).slice(0, MAX_SERIES);
  const measures = labels.map((label) => labelMeasure(label, "median"));
  if (labels.length < 2) return [];
  if (layout.series.length > 1)
    return measures.map((measure) => measureFigure(layout, measure, `Median response: ${measure.title}`));
  const curves = measures.map((measure, index) => curve(layout.series[0], measure, COLOURS[index]));
  return [figure("Median response by kind of work", lineChart(layout.axis, curves, "seconds"), legend(labels, curves))];
}

function shareFigure(sweep: Sweep, axis: Axis, series: Series, resource: Resource): string {
  const allUses = usesOf(sweep.points, resource);
  const uses = usesOf(
    series.points.filter((point) => point !== undefined),
    resource,
  );
  const measures = uses.map((use) => shareMeasure(resource, use));
  const curves = uses.map((use, index) =>
    curve(series, measures[index], use === "idle" ? IDLE_COLOUR : COLOURS[allUses.indexOf(use)]),
  );
  const title = `The ${resource}${series.name && `: ${series.name}`}`;
  return figure(
    title,
    stackedChart(axis, curves),
    legend(
      measures.map((measure) => measure.title),
      curves,
    ),
  );
}

function table(sweep: Sweep): string {
  const varying = varyingSettings(sweep);
  const measures: Measure[] = Object.values(MEASURES);
  const rows = sweep.points.map((point) => {
    const cells = measures.map((measure) => {
      const [mean, range] = formatSpread(spreadOf(point, measure), measure.unit).split(" ±");
      return `<td>${mean} <small>${range ? `±${range}` : ""}</small></td>`;
    });
    return `<tr><th scope="row">${escape(describeSettings(point.conditions, varying))}</th>${cells.join("")}</tr>`;
  });
  const head = measures.map(({ title }) => `<th scope="col">${title}</th>`).join("");
  return `<div class="scroll"><table>\n<thead><tr><td></td>${head}</tr></thead>\n${rows.join("\n")}\n</table></div>`;
}

function section(title: string, note: string, figures: string[]): string {
  return `<h2>${title}</h2>\n<p class="note">${note}</p>\n<div class="figures">\n${figures.join("\n")}\n</div>`;
}

function figure(title: string, svg: string, key: string): string {
  return `<figure><figcaption>${escape(title)}</figcaption><div role="img" aria-label="${escape(title)}">${svg}</div>${key}</figure>`;
}

function legend(names: string[], curves: Curve[]): string {
  const items = names.map(
    (name, index) => `<li><i style="background:${curves[index].colour}"></i>${escape(name)}</li>`,
  );
  return items.length > 0 ? `<ul class="legend">${items.join("")}</ul>` : "";
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
