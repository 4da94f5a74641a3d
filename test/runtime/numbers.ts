import fc from "fast-check";
import { FRACTION_BITS, roundToFormat } from "../../ts/library/runtime/number-format.ts";

const TOP_BIT = 2 ** (FRACTION_BITS - 1);

/** Fractions of every length, since the routines take short cuts for short ones, and runs of ones, which carry. */
const fractions = fc
  .tuple(fc.noBias(fc.integer({ min: 0, max: TOP_BIT - 1 })), fc.integer({ min: 0, max: 26 }), fc.nat(3))
  .map(([bits, low, shape]) => {
    const mask = 2 ** low - 1;
    return (TOP_BIT + [bits, bits, bits & ~mask, bits | mask][shape]) / (2 * TOP_BIT);
  });

/** Numbers of the format from 2^(least - 1) up to 2^most, spread evenly over the exponents. */
export function magnitudes(least = -128, most = 127) {
  return fc.tuple(fractions, fc.noBias(fc.integer({ min: least, max: most }))).map(([f, power]) => f * 2 ** power);
}

export function numbers(least = -128, most = 127) {
  return fc.tuple(magnitudes(least, most), fc.boolean()).map(([value, negative]) => (negative ? -value : value));
}

/** How far `actual` is from `exact`, in units of the format's last place. */
export function errorInUnits(actual: number, exact: number): number {
  if (exact === 0) return actual === 0 ? 0 : Infinity;
  const exponent = Math.floor(Math.log2(Math.abs(roundToFormat(exact)))) + 1;
  return Math.abs(actual - exact) / 2 ** (exponent - FRACTION_BITS);
}
