// The tables of docs/study.md.
import { MEASURES, formatValue, shareMeasure, spreadOf } from "../../dist/lab/report/measures.js";
import { markdownTable } from "../markdown.js";
import { CHECKED, CORES, USERS } from "./measure.js";

/** A system carries its users while they keep this much of their pace. */
const CARRIED = 0.8;
const PROMISED = 16;

const percent = (share) => formatValue(share, "share");
const meanOf = (point, measure) => spreadOf(point, measure).mean;
const shown = (point, measure) => formatValue(meanOf(point, measure), measure.unit);
const pointAt = ({ points }, users, core) =>
  points.find(({ conditions }) => conditions.users === users && conditions.core === core);

function pace(loads) {
  const cell = ({ mean, least, most }) => {
    const text = `${percent(mean)} ±${Math.round(50 * (most - least))}`;
    return mean >= CARRIED ? `**${text}**` : text;
  };
  const rows = loads.flatMap(({ name, sweep, pace }) =>
    USERS.map((users) => [name, users, ...CORES.map((core) => cell(pace(pointAt(sweep, users, core))))]),
  );
  return markdownTable(["Load", "Users", ...CORES.map((core) => `${core}K`)], rows);
}

function causes(loads) {
  const columns = {
    "Response, median": MEASURES.responseMedian,
    "95th": MEASURES.responseP95,
    "Echo, 95th": MEASURES.echoP95,
    "Processor: programs": shareMeasure("processor", "userPrograms"),
    "data breaks": shareMeasure("processor", "dataBreaks"),
    idle: shareMeasure("processor", "idle"),
    "Disk: swaps": shareMeasure("disk", "swap"),
    "Swaps a minute": MEASURES.swapsPerMinute,
  };
  const rows = loads.flatMap(({ name, sweep }) =>
    CHECKED.core.map((core) => [
      `${name}, ${core}K`,
      ...Object.values(columns).map((measure) => shown(pointAt(sweep, PROMISED, core), measure)),
    ]),
  );
  return markdownTable(["", ...Object.keys(columns)], rows);
}

function check(loads) {
  const rows = loads.flatMap(({ name, sweep, onDec, pace }) =>
    onDec.points.map((dec) => {
      const { users, core } = dec.conditions;
      const both = [pointAt(sweep, users, core), dec];
      const paces = both.map((point) => percent(pace(point).mean));
      return [`${name}, ${core}K`, ...paces, ...both.map((point) => shown(point, MEASURES.responseP95))];
    }),
  );
  return markdownTable(["", "Pace, hosted", "DEC's", "95th response, hosted", "DEC's"], rows);
}

export const TABLES = { pace, causes, check };
