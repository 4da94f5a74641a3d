import { expect, test } from "vitest";
import { seededRandom } from "../../ts/lab/random.ts";
import { HAS_DEC_SYSTEM } from "../support/dialogue.ts";
import { randomProgram } from "./random-program.ts";
import { command, enter, inFocal } from "./session.ts";

const PROGRAMS = Number(process.env.FOCAL_PROGRAMS ?? 8);

test.skipIf(!HAS_DEC_SYSTEM)("random programs print what they print under DEC's FOCAL", () => {
  const users = [inFocal(), inFocal({ library: "dec" })];
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const program = randomProgram(seededRandom(seed)).join("\n");
    const [ours, decs] = users.map((user) => {
      enter(user, `ERASE ALL\n${program}`);
      return ["GO", "DO 2", "T !$"].map((text) => command(user, text));
    });
    expect.soft(ours, program).toEqual(decs);
  }
});
