// The programs on a new disk.
import { expect, test } from "vitest";
import { HALTED, numbersIn } from "../fortran/session.ts";
import { loggedIn } from "../support/dialogue.ts";
import { command, inFocal } from "./session.ts";

function called(name: string) {
  const user = inFocal();
  expect(command(user, `LIBRARY CALL ${name}*`)).toBe("");
  return user;
}

function compiled(name: string, until = HALTED) {
  const user = loggedIn();
  user.type(`R FORT\r${name}*\r`, /OUTPUT:/);
  return { user, shown: user.type("\r", until) };
}

test("HANOI moves the tower by the rules, in the fewest moves", () => {
  const shown = called("HANOI").type("GO\r4\r", /MOVES/);
  const pegs = [[], [4, 3, 2, 1], [], []];
  for (const [disc, from, to] of shown.match(/^DISC.*/gm)!.map(numbersIn)) {
    expect(pegs[from].pop()).toBe(disc);
    expect(pegs[to].at(-1) ?? Infinity).toBeGreaterThan(disc);
    pegs[to].push(disc);
  }
  expect(pegs[3]).toEqual([4, 3, 2, 1]);
  expect(shown).toMatch(/MOVES= +15\n/);
});

test("SPRING plots its curve", () => {
  const rows = called("SPRING").type("GO\r", /15\.0/).match(/^=.*/gm)!;
  const column = (time: number) => "= 15.0 ".length + 1 + Math.floor(30.5 + 29 * Math.exp(-time / 8) * Math.cos(time));
  expect(rows.map((row) => row.indexOf("*"))).toEqual(Array.from({ length: 31 }, (_, index) => column(index / 2)));
});

test("DESCNT falls freely without fuel", () => {
  const shown = called("DESCNT").type(`GO\r${"0\r".repeat(7)}`, /CRATER/);
  expect(numbersIn(shown).at(-1)).toBeCloseTo(Math.sqrt(30 ** 2 + 2 * 1.62 * 500), 1);
});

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
