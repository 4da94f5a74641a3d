// The programs on a new disk.
import { expect, test } from "vitest";
import { numbersIn } from "../support/dialogue.ts";
import { command, inFocal } from "./session.ts";

function called(name: string) {
  const user = inFocal();
  expect(command(user, `LIBRARY CALL ${name}*`)).toBe("");
  return user;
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
