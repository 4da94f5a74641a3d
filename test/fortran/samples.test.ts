// The programs on a new disk.
import { expect, test } from "vitest";
import { loggedIn, numbersIn } from "../support/dialogue.ts";
import { HALTED } from "./session.ts";

function compiled(name: string, until = HALTED) {
  const user = loggedIn();
  user.type(`R FORT\r${name}*\r`, /OUTPUT:/);
  return { user, shown: user.type("\r", until) };
}

test("SIEVE finds the 95 primes below 500", () => {
  const numbers = numbersIn(compiled("SIEVE").shown);
  expect([numbers.length, ...numbers.slice(0, 5), ...numbers.slice(-2)]).toEqual([96, 2, 3, 5, 7, 11, 499, 95]);
});

test("SWING agrees with the arithmetic-geometric mean", () => {
  const rows = compiled("SWING")
    .shown.match(/^ \d.*/gm)!
    .map(numbersIn);
  expect(rows).toHaveLength(9);
  for (const [degrees, seconds] of rows) {
    let [a, b] = [1, Math.cos((degrees * Math.PI) / 360)];
    for (let step = 0; step < 6; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
    expect(seconds).toBeCloseTo((2 * Math.PI) / Math.sqrt(9.80665) / a, 4);
  }
});

test("MTRIX multiplies", () => {
  const { user } = compiled("MTRIX", /DIMENSION IS:/);
  user.type("2\r1 2\r3 4\r5 6\r");
  expect(numbersIn(user.type("7 -8\r", HALTED))).toEqual([7, -8, 19, -10, 43, -14]);
});
