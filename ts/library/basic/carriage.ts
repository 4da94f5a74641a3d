// Where PRINT puts things on the Teletype's line.
import { CRLF, TELETYPE_COLUMNS } from "../../formats/ascii.ts";
import { formatNumber } from "./numbers.ts";
import type { PrintItem } from "./requests.ts";

export interface Carriage {
  /** Counted from 0. */
  column: number;
}

const ZONE_COLUMNS = 14;
const LAST_ZONE = 56;
/** The second gives the carriage time to travel. */
const RETURN_ONLY = "\r\r";

export function newLine(carriage: Carriage): string {
  carriage.column = 0;
  return CRLF;
}

function put(carriage: Carriage, text: string): string {
  const wrap = carriage.column + text.length > TELETYPE_COLUMNS ? newLine(carriage) : "";
  carriage.column += text.length;
  return wrap + text;
}

/** To go back, the carriage returns without feeding a line. */
function moveTo(carriage: Carriage, column: number): string {
  const from = carriage.column;
  carriage.column = column;
  return column < from ? RETURN_ONLY + " ".repeat(column) : " ".repeat(column - from);
}

/** The characters that print the item. `value` is for those that take one. */
export function typeItem(carriage: Carriage, item: PrintItem, value: number): string {
  switch (item.kind) {
    case "text":
      return put(carriage, item.text);
    case "number":
      return put(carriage, formatNumber(value));
    case "tab":
      return moveTo(carriage, ((Math.floor(value) % TELETYPE_COLUMNS) + TELETYPE_COLUMNS) % TELETYPE_COLUMNS);
    case "zone":
      if (carriage.column >= LAST_ZONE) return newLine(carriage);
      return moveTo(carriage, Math.ceil(carriage.column / ZONE_COLUMNS) * ZONE_COLUMNS);
    case "newLine":
      return newLine(carriage);
  }
}
