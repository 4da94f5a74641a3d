// A sweep as JSON: every run, and each measure's spread over the seeds.
import { exactJson } from "../../formats/json.ts";
import type { Sweep } from "../sweep.ts";
import { MEASURES, spreadOf } from "./measures.ts";

export function sweepToJson(sweep: Sweep): string {
  const points = sweep.points.map((point) => {
    const spreads = Object.entries(MEASURES).map(([name, measure]) => [name, spreadOf(point, measure)]);
    return { ...point.conditions, summary: Object.fromEntries(spreads), runs: point.runs };
  });
  return `${exactJson({ ...sweep, points })}\n`;
}
