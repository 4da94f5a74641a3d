// The tables of docs/study.md.
import { MEASURES, formatValue, shareMeasure, spreadOf } from "../../dist/lab/report/measures.js";
import { markdownTable } from "../markdown.js";
import { CHECKED, CORES, USERS } from "./measure.js";

/** A system carries its users while they keep this much of their pace. */
const CARRIED = 0.8;
const PROMISED = [16, 24];

const percent = (share) => formatValue(share, "share");
const meanOf = (point, measure) => spreadOf(point, measure).mean;
const shown = (point, measure) => formatValue(meanOf(point, measure), measure.unit);
const pointAt = ({ points }, users, core) =>
  points.find(({ conditions }) => conditions.users === users && conditions.core === core);

function carried(loads) {
  const mostAt = ({ sweep, pace }, core) => {
    const points = sweep.points.filter(({ conditions }) => conditions.core === core);
    const failing = points.findIndex((point) => pace(point).mean < CARRIED);
    return failing === 0 ? `under ${USERS[0]}` : points.at(failing < 0 ? -1 : failing - 1).conditions.users;
  };
  const rows = loads.map((load) => [load.name, ...CORES.map((core) => mostAt(load, core))]);
  return markdownTable(["Load", ...CORES.map((core) => `${core}K`)], rows);
}

function pace(loads) {
  const settings = PROMISED.flatMap((users) => CORES.map((core) => [users, core]));
  const cell = ({ mean, least, most }) => {
    const text = `${percent(mean)} ±${Math.round(50 * (most - least))}`;
    return mean >= CARRIED ? `**${text}**` : text;
  };
  const rows = loads.map(({ name, sweep, pace }) => [name, ...settings.map((at) => cell(pace(pointAt(sweep, ...at))))]);
  return markdownTable(["Load", ...settings.map(([users, core]) => `${users} on ${core}K`)], rows);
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
    "idle ": shareMeasure("disk", "idle"),
  };
  const rows = loads.flatMap(({ name, sweep }) =>
    CHECKED.core.map((core) => [
      `${name}, ${core}K`,
      ...Object.values(columns).map((measure) => shown(pointAt(sweep, PROMISED[0], core), measure)),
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

export const TABLES = { carried, pace, causes, check };
