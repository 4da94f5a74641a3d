import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LARGEST_NUMBER, SMALLEST_NUMBER, decodeNumber, encodeNumber } from "../../ts/library/runtime/number-format.ts";
import { routine } from "./bare-job.ts";
import { numbers } from "./numbers.ts";

const SEEDED = { seed: 1970, numRuns: 3000 };
/** Every number of the format is a whole multiple of 2^-SCALE. */
const SCALE = 200;
const UNIT = 1n << BigInt(SCALE);

const scaled = (value: number) => BigInt(value * 2 ** SCALE);
const absolute = (value: bigint) => (value < 0n ? -value : value);

/** What the format must make of the exact ratio: the nearest number, halves away from zero, or a fault. */
function correctlyRounded(numerator: bigint, denominator: bigint) {
  if (numerator === 0n) return { value: 0, faults: [] };
  const sign = numerator < 0n === denominator < 0n ? 1 : -1;
  const quotient = (absolute(numerator) << 400n) / absolute(denominator);
  const dropped = quotient.toString(2).length - 28;
  const magnitude = Number(((quotient >> BigInt(dropped)) + 1n) >> 1n) * 2 ** (dropped + 1 - 400);
  if (magnitude > LARGEST_NUMBER) return { value: sign * LARGEST_NUMBER, faults: ["overflow"] };
  return magnitude < SMALLEST_NUMBER ? { value: 0, faults: ["underflow"] } : { value: sign * magnitude, faults: [] };
}

const withZero = (values: fc.Arbitrary<number>) => fc.oneof({ arbitrary: values, weight: 30 }, fc.constant(0));
const anyPair = fc.tuple(withZero(numbers()), withZero(numbers()));
/** Near enough in size for every bit of both to matter. */
const closePair = fc
  .tuple(numbers(-1, 1), numbers(-37, 1), fc.integer({ min: -90, max: 126 }), fc.boolean())
  .map(([x, y, power, swap]) => (swap ? [y, x] : [x, y]).map((value) => value * 2 ** power));
const pairs = fc.oneof(anyPair, closePair);

test("the format holds 27 bits, up to 1.701412E38, with zero as all zeros", () => {
  expect(encodeNumber(0)).toEqual([0, 0, 0]);
  expect(encodeNumber(-1)).toEqual([0o4000, 0, 0o601]);
  expect(decodeNumber(encodeNumber(2 ** 27 - 1))).toBe(2 ** 27 - 1);
  expect(decodeNumber(encodeNumber(2 ** 27 + 1))).toBe(2 ** 27 + 2);
  expect(decodeNumber(encodeNumber(Infinity)).toPrecision(7)).toBe("1.701412e+38");
});

describe.each([
  ["FADD", (x: bigint, y: bigint) => correctlyRounded(x + y, UNIT)],
  ["FSUB", (x: bigint, y: bigint) => correctlyRounded(x - y, UNIT)],
  ["FMUL", (x: bigint, y: bigint) => correctlyRounded(x * y, UNIT * UNIT)],
  [
    "FDIV",
    (x: bigint, y: bigint) =>
      y === 0n
        ? { value: x < 0n ? -LARGEST_NUMBER : LARGEST_NUMBER, faults: ["divisionByZero"] }
        : correctlyRounded(x, y),
  ],
])("%s", (name, exact) => {
  test("is correctly rounded over the whole range, and reports what leaves it", () => {
    const operate = routine(name, 2);
    fc.assert(
      fc.property(pairs, ([x, y]) => {
        const { value, faults } = operate(x, y);
        expect({ value, faults }).toEqual(exact(scaled(x), scaled(y)));
      }),
      SEEDED,
    );
  });
});

test("a difference just short of a half is rounded down", () => {
  expect(routine("FSUB", 2)(2 ** 26 + 8, 0.5 + 2 ** -27).value).toBe(2 ** 26 + 7);
});

test("comparison orders any two numbers, and keeps FAC", () => {
  const compare = routine("FCOMP", 2);
  const twins = numbers().map((x) => [x, x]);
  const neighbours = fc.tuple(numbers(1, 1), fc.nat(26)).map(([x, bit]) => [x, x - Math.sign(x) * 2 ** -bit]);
  fc.assert(
    fc.property(fc.oneof(pairs, twins, neighbours), ([x, y]) => {
      expect(compare(x, y)).toMatchObject({ ac: Math.sign(x - y) & 0o7777, value: x });
    }),
    SEEDED,
  );
});

test.each([
  ["FFLOOR", Math.floor],
  ["FTRUNC", Math.trunc],
  ["FABS", Math.abs],
  ["FSGN", Math.sign],
  ["FNEG", (x: number) => -x],
])("%s is exact", (name, exact) => {
  const operate = routine(name);
  fc.assert(
    fc.property(withZero(fc.oneof(numbers(), numbers(-2, 29))), (x) => operate(x).value === exact(x)),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("FIX gives the whole part modulo 4096, and says when it does not fit", () => {
  const fix = routine("FIX");
  fc.assert(
    fc.property(withZero(fc.oneof(numbers(), numbers(-2, 40))), (x) => {
      const ac = Number(BigInt.asUintN(12, BigInt(Math.trunc(x))));
      expect(fix(x)).toMatchObject({ ac, link: Math.abs(x) >= 2048 ? 1 : 0, value: x });
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test.each([
  ["BADD", 1],
  ["BSUB", -1],
])("BASIC's %s is within a unit of its larger operand's last place, and exact for whole numbers", (name, sign) => {
  const operate = routine(name, 2);
  fc.assert(
    fc.property(pairs, ([x, y]) => {
      const { value, faults } = operate(x, y);
      fc.pre(faults.length === 0);
      const unit = 2 ** (Math.floor(Math.log2(Math.max(Math.abs(x), Math.abs(y)))) - 26);
      expect(Math.abs(value - (x + sign * y))).toBeLessThanOrEqual(unit);
    }),
    SEEDED,
  );
  const whole = fc.integer({ min: -(2 ** 26), max: 2 ** 26 });
  fc.assert(
    fc.property(whole, whole, (x, y) => operate(x, y).value === x + sign * y),
    { ...SEEDED, numRuns: 500 },
  );
});
