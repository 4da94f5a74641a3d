// Numbers as BASIC reads and prints them.
import { LARGEST_NUMBER, SMALLEST_NUMBER, chopToFormat } from "../runtime/number-format.ts";

const DIGITS = 7;
/** The powers of ten that are printed with no exponent. */
const PLAIN = { lowest: -2, highest: 5 };

/**
 * Reads a constant that has no blanks in it, or gives nothing. One without digits is zero. It is chopped, as DEC's
 * BASIC does it, so that ten steps of .1 do not go past 1.
 */
export function parseNumber(text: string): number | undefined {
  const [, sign, whole, fraction, exponent] = /^([+-]?)(\d*)(?:\.(\d*))?(?:E([+-]?\d+))?$/.exec(text) ?? [];
  if (sign === undefined || /^[+-]?E/.test(text)) return undefined;
  if (!/[1-9]/.test(whole + (fraction ?? ""))) return 0;
  const magnitude = chopToFormat(Number(`0${whole}.${fraction ?? ""}e${exponent ?? 0}`));
  if (magnitude < SMALLEST_NUMBER || magnitude > LARGEST_NUMBER) return undefined;
  return sign === "-" ? -magnitude : magnitude;
}

export function formatNumber(value: number): string {
  const sign = value < 0 ? "-" : " ";
  const rounded = Math.abs(value).toExponential(DIGITS - 1);
  const exponent = Number(rounded.split("e")[1]);
  if (exponent < PLAIN.lowest || exponent > PLAIN.highest) return sign + rounded.toUpperCase();
  return sign + String(Number(rounded)).replace(/^0\./, ".");
}
