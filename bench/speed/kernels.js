// The programs of fixtures/kernels, on the bare machine.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { assembleOrThrow } from "../../dist/assembler/assemble.js";
import { geometricMean, seconds, times, whole } from "./report.js";
import { HAS_SIMH, runTape } from "./simh.js";
import { engines, race, scratchFile } from "./timing.js";

const FOLDER = new URL("../../fixtures/kernels/", import.meta.url);
/** It is made to defeat a translator, so it is held to the interpreter and left out of the mean. */
const WORST_CASE = "churn";
/** Machine seconds. A translation is least likely to pay in a run that ends soon after it is made. */
const SHORT_RUNS = [1, 15, 30, 100];

function tapeOf(name) {
  const { tape } = assembleOrThrow(readFileSync(new URL(`${name}.pal`, FOLDER), "utf8"), name);
  return scratchFile(`${name}.bin`, tape);
}

export async function kernels(report, options) {
  const names = readdirSync(FOLDER).flatMap((file) => /^(.*)\.pal$/.exec(file)?.[1] ?? []);
  const results = [];
  for (const name of names.filter((name) => new RegExp(options.only ?? "").test(name))) {
    const tape = tapeOf(name);
    const best = await race({ simh: HAS_SIMH && (() => runTape(tape)), ...engines("run", tape) }, options);
    const { pc, ac, instructions } = best.translator.result;
    assert.deepEqual(best.translator.result, best.interpreter.result, `the engines differ on ${name}`);
    if (HAS_SIMH) assert.deepEqual({ pc, ac }, best.simh.result, `SIMH differs on ${name}`);
    const [simh, interpreter, translator] = [best.simh, best.interpreter, best.translator].map((each) => each?.seconds);
    results.push({ name, instructions, simh, interpreter, translator });
  }

  report.table(
    ["Kernel", "Million instructions", "SIMH", "Interpreter", "Translator", "Interpreter's gain", "Translator's gain"],
    results.map(({ name, instructions, simh, interpreter, translator }) => [
      name,
      whole(instructions / 1e6),
      ...[simh, interpreter, translator].map(seconds),
      ...[simh / interpreter, simh / translator].map(times),
    ]),
  );
  const usual = results.filter(({ name }) => name !== WORST_CASE);
  const gain = (engine) => geometricMean(usual.map((result) => result.simh / result[engine]));
  report.atLeast("Interpreter over SIMH on the kernels, geometric mean", gain("interpreter"), 1, times);
  report.atLeast("Translator over SIMH on the kernels, geometric mean", gain("translator"), 5, times);
  const worst = Math.max(...results.map(({ interpreter, translator }) => translator / interpreter));
  report.atMost("Translator's time over the interpreter's, worst kernel", worst, 1.1, times);
}

export async function short(report, options) {
  const rows = [];
  let worst = 0;
  for (const name of ["sieve", WORST_CASE]) {
    for (const limit of SHORT_RUNS) {
      const contenders = engines("run", tapeOf(name), "--max-time", String(limit));
      const { interpreter, translator } = await race(contenders, { ...options, runs: 3 * options.runs });
      assert.deepEqual(translator.result, interpreter.result, `the engines differ on ${name}`);
      const ratio = translator.seconds / interpreter.seconds;
      worst = Math.max(worst, ratio);
      rows.push([`${name}, ${limit} s`, interpreter.seconds.toFixed(3), translator.seconds.toFixed(3), times(ratio)]);
    }
  }
  report.table(["Short run, in machine time", "Interpreter", "Translator", "Ratio"], rows);
  report.atMost("Translator's time over the interpreter's, worst short run", worst, 1.1, times);
}
