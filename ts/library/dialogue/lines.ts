import { CRLF } from "../../formats/ascii.ts";
import type { CostName } from "../../monitor/costs.ts";
import { charge, print, type Effect } from "../../monitor/program.ts";

/** Each line is paid for just before it is printed, so that the work overlaps the printing of the last. */
export function printLines(lines: readonly string[], cost: CostName = "reportLine"): Effect[] {
  return lines.flatMap((line) => (line === "" ? [print(CRLF)] : [charge(cost), print(line + CRLF)]));
}
