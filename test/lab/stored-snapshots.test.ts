// Users keep snapshots, so these must go on passing. If a change of state breaks one, migrate the old state on opening.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { shown } from "../../ts/lab/script.ts";
import { ROOT, scratchFolder, tss8 } from "../support/host.ts";

const STORE = join(ROOT, "test/lab/snapshots");
const RELEASES = readdirSync(STORE).filter((name) => /^\d/.test(name));
const SITTINGS: { name: string; shows: string }[] = JSON.parse(readFileSync(join(STORE, "sittings.json"), "utf8"));

function resultOf(...args: string[]) {
  const { stdout, stderr } = tss8([...args, "--json"]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

describe.each(RELEASES)("from release %s", (release) => {
  test("a hosted system carries on, with each of its users' programs", () => {
    const { users } = resultOf("play", join(STORE, release, "play.snapshot"));
    expect(users.length).toBeGreaterThan(0);
    users.forEach(({ steps }: { steps: { got: string }[] }, line: number) => {
      const { name, shows } = SITTINGS[line];
      expect(shown(steps.map(({ got }) => got).join("")), name).toMatch(new RegExp(shows));
    });
  });

  test("a bare machine carries on, in the middle of a character", () => {
    // The snapshot was taken after 1.05 s at ten characters a second.
    const { halted, output } = resultOf("run", join(STORE, release, "machine.snapshot"));
    expect({ halted, output }).toEqual({ halted: true, output: "LMNOPQRSTUVWXYZ" });
  });
});

test("a bare run through a snapshot ends on the same nanosecond", () => {
  const [program, half] = [join(STORE, "alphabet.pal"), join(scratchFolder(), "half")];
  const first = resultOf("run", program, "--max-time", "0.05", "--snapshot", half);
  const rest = resultOf("run", half, "--engine", "interpreter");
  expect(first.halted).toBe(false);
  expect({ ...rest, output: first.output + rest.output }).toEqual(resultOf("run", program));
});
