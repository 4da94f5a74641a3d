import fc from "fast-check";
import { expect, test } from "vitest";
import { LARGEST_NUMBER, SMALLEST_NUMBER, roundToFormat } from "../../ts/library/runtime/number-format.ts";
import { routine } from "./bare-job.ts";
import { errorInUnits, magnitudes, numbers } from "./numbers.ts";

const SEEDED = { seed: 1970, numRuns: 1500 };
const inRange = (value: number) => Math.abs(value) >= SMALLEST_NUMBER && Math.abs(value) <= LARGEST_NUMBER;

/** Where reducing an angle loses most. */
const nearRightAngles = fc.integer({ min: -1e6, max: 1e6 }).map((turns) => roundToFormat((turns * Math.PI) / 2));
const angles = fc.oneof(numbers(), numbers(-3, 8), nearRightAngles);

test.each([
  ["FSQRT", Math.sqrt, fc.oneof(magnitudes(), magnitudes(0, 2))],
  ["FEXP", Math.exp, fc.oneof(numbers(-128, 7), numbers(-3, 7)).filter((x) => inRange(Math.exp(x)))],
  ["FLOG", Math.log, fc.oneof(magnitudes(), magnitudes(0, 1))],
  ["FSIN", Math.sin, angles],
  ["FCOS", Math.cos, angles],
  ["FTAN", Math.tan, angles],
  ["FATN", Math.atan, fc.oneof(numbers(), numbers(-2, 3))],
])("%s is within one unit of the last place over the whole range", (name, exact, values) => {
  const operate = routine(name);
  fc.assert(
    fc.property(values, (x) => {
      const { value, faults } = operate(x);
      expect(faults).toEqual([]);
      expect(errorInUnits(value, exact(x))).toBeLessThan(1);
    }),
    SEEDED,
  );
});

test.each([
  ["FSQRT", 0, 0, []],
  ["FSQRT", -9, 3, ["rootOfNegative"]],
  ["FLOG", 1, 0, []],
  ["FLOG", 0, 0, ["logOfZero"]],
  ["FLOG", -1, 0, ["logOfNegative"]],
  ["FEXP", 0, 1, []],
  ["FEXP", 89, LARGEST_NUMBER, []],
  ["FEXP", 1e38, LARGEST_NUMBER, []],
  ["FEXP", -90, 0, []],
  ["FEXP", -1e38, 0, []],
  ["FSIN", 0, 0, []],
  ["FCOS", 0, 1, []],
  ["FTAN", 0, 0, []],
  ["FATN", 0, 0, []],
])("%s of %d is exactly %d", (name, x, value, faults) => {
  expect(routine(name)(x)).toMatchObject({ value, faults });
});

test("the root of a square is exact", () => {
  const root = routine("FSQRT");
  for (let whole = 1; whole * whole < 2 ** 27; whole += 7) expect(root(whole * whole).value).toBe(whole);
});

test("a whole power that fits is exact, whatever the base's sign", () => {
  const power = routine("FPOWER", 2);
  for (let base = -40; base <= 40; base++) {
    for (let exponent = 0, exact = 1; base !== 0 && exponent < 28 && Math.abs(exact) <= 2 ** 27; exponent++) {
      expect(power(base, exponent)).toMatchObject({ value: exact, faults: [] });
      exact *= base;
    }
  }
});

test("any power is within two units of the last place, or is reported as out of range", () => {
  const power = routine("FPOWER", 2);
  const whole = fc.integer({ min: -3000, max: 3000 });
  const nearOne = numbers(-20, -2).map((offset) => roundToFormat(1 + offset));
  const cases = fc.oneof(
    fc.tuple(magnitudes(), numbers()),
    fc.tuple(magnitudes(), numbers(-4, 2)),
    fc.tuple(numbers(-3, 4), fc.integer({ min: -255, max: 255 })),
    fc.tuple(numbers(), whole),
    fc.tuple(nearOne, fc.oneof(whole, numbers(0, 20))),
  );
  fc.assert(
    fc.property(cases, ([x, y]) => {
      const [{ value, faults }, exact] = [power(x, y), x ** y];
      if (inRange(exact)) expect(errorInUnits(value, exact)).toBeLessThan(2);
      else expect(faults).toEqual([Math.abs(exact) > 1 ? "overflow" : "underflow"]);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test.each([
  [0, 0, 0, []],
  [0, -1, 0, []],
  [2, -129, 2 ** -129, []],
  [9, 0.5, 3, []],
  [-1, 1001, -1, []],
  [-4, 0.5, 2, ["negativeBase"]],
])("%d to the power %d is %d", (x, y, value, faults) => {
  expect(routine("FPOWER", 2)(x, y)).toMatchObject({ value, faults });
});

test("random numbers are DEC's, and even over 0 to 1", () => {
  const random = routine("FRAND");
  const values = Array.from({ length: 10_000 }, () => random(0).value);
  expect(values.slice(0, 3).map((value) => value.toFixed(7))).toEqual(["0.2435041", "0.2998482", "0.7325525"]);
  const tenths = Array.from({ length: 10 }, (_, tenth) => values.filter((x) => Math.floor(x * 10) === tenth).length);
  expect(tenths.reduce((sum, count) => sum + count)).toBe(values.length);
  // Four standard deviations of a binomial count.
  for (const count of tenths) expect(Math.abs(count - 1000)).toBeLessThan(120);
});
