import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { octal } from "../../ts/formats/words.ts";
import { FOREVER } from "../../ts/machine/machine.ts";
import { loadProgram } from "../support/bare.ts";
import { ROOT } from "../support/host.ts";

const read = (name: string) => readFileSync(join(ROOT, "fixtures/kernels", name), "utf8");
const EXPECTED = JSON.parse(read("expected.json"));

// The interpreter takes seconds over each, so it runs each kernel on one model.
test.each([
  ["sieve", "8i", "translator"],
  ["sieve", "8e", "translator"],
  ["multiply", "8i", "translator"],
  ["multiply", "8e", "translator"],
  ["sieve", "8e", "interpreter"],
  ["multiply", "8i", "interpreter"],
] as const)("%s on the %s gives its registers, count and time in the %s", (name, model, engine) => {
  const { machine } = loadProgram(read(`${name}.pal`), { model, engine });
  expect(machine.runUntil(FOREVER)).toBe("halt");
  expect({
    ac: octal(machine.ac),
    pc: octal(machine.pc),
    instructions: Number(machine.instructions),
    nanoseconds: Number(machine.now),
  }).toEqual({ ...EXPECTED[name], nanoseconds: EXPECTED[name].nanoseconds[model] });
});
