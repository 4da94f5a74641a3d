import { expect, test } from "vitest";
import { EXHAUSTIVE } from "../support/engines.ts";
import { HAS_DEC_SYSTEM } from "../support/host.ts";
import { randomProgram } from "./random-program.ts";
import { command, enter, inFocal } from "./session.ts";

/** Each round has programs of its own. */
const ROUNDS = Array.from({ length: EXHAUSTIVE ? 60 : 1 }, (_, round) => round);
const PROGRAMS_A_ROUND = 8;

test.skipIf(!HAS_DEC_SYSTEM).each(ROUNDS)("random programs print what DEC's FOCAL does (round %i)", (round) => {
  const users = [inFocal(), inFocal({ library: "dec" })];
  for (let seed = round * PROGRAMS_A_ROUND; seed < (round + 1) * PROGRAMS_A_ROUND; seed++) {
    const program = randomProgram(seed).join("\n");
    const [ours, decs] = users.map((user) => {
      enter(user, `ERASE ALL\n${program}`);
      return ["GO", "DO 2", "T !$"].map((text) => command(user, text));
    });
    expect.soft(ours, program).toEqual(decs);
  }
});
