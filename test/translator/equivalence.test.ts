import { describe, expect, test } from "vitest";
import { SECOND } from "../../ts/formats/time.ts";
import { octal } from "../../ts/formats/words.ts";
import init from "../../ts/machine/core.ts";
import { Machine } from "../../ts/machine/machine.ts";
import { MODELS } from "../../ts/machine/settings.ts";
import { loadProgram } from "../support/bare.ts";
import { dice } from "../support/dice.ts";
import { EXHAUSTIVE, difference, registersOf, stepUntil, translateEagerly } from "../support/engines.ts";
import { raceRandomProgram } from "./random-program.ts";

await init();

const HLT = 0o7402;
const PAGES = 32;
const EDGE_WORDS = [0, 1, 0o3777, 0o4000, 0o7776, 0o7777];

describe.each(MODELS)("on the %s", (model) => {
  // Each page of a field of HLTs holds one word under test. At first its operand stays the same, and then it varies.
  test("both engines run all 4096 words as the reference does", () => {
    const { below } = dice(8);
    const anyWord = () => EDGE_WORDS[below(2 * EDGE_WORDS.length)] ?? below(4096);
    const machines = (["interpreter", "interpreter", "translator"] as const).map(
      (engine) => new Machine({ model, engine, coreK: 8, eae: true, clock: "none", platters: 0 }),
    );
    const [reference, ...engines] = machines;
    const { translations } = engines[1];

    for (let first = 0; first < 4096; first += PAGES) {
      const field = below(2);
      const base = field * 4096;
      const sites = Array.from({ length: PAGES }, (_, page) => page * 128 + 16 + below(108));
      const translator = translateEagerly(engines[1], { translation: 60, backOff: 1, sample: 40, rest: 1 });
      const translatedBefore = translations.instructions;
      for (const machine of machines) machine.fill(0, 8192, HLT);

      for (let round = 0; round < 14; round++) {
        for (const [page, site] of sites.entries()) {
          const word = first + page;
          const named = (word & 0o200 ? site & 0o7600 : 0) | (word & 0o177);
          const hasOperand = word < 0o4000 || (word < 0o6000 && word & 0o400);
          const [operand, ac, link] = [anyWord(), anyWord(), below(2)];
          const end = reference.now + 200_000n;
          for (const machine of machines) {
            if (hasOperand && (round === 0 || round > 7)) machine.write(base + named, operand);
            machine.write(base + site, word);
            machine.start(base + site);
            Object.assign(machine, { ac, link });
          }
          stepUntil(reference, end);
          for (const machine of engines) {
            machine.runUntil(end);
            if (registersOf(machine) === registersOf(reference)) continue;
            expect(registersOf(machine), `${machine.settings.engine}: ${octal(word)}`).toBe(registersOf(reference));
          }
        }
        for (const machine of engines) expect(difference(machine, reference), octal(first)).toBeUndefined();
      }
      expect(translator.failed).toBe(0);
      const isInterpreters = (first >= 0o6000 && first < 0o7000) || first >= 0o7400;
      if (!isInterpreters)
        expect(translations.instructions - translatedBefore, octal(first)).toBeGreaterThan(2 * PAGES);
    }
  });
});

const SEEDS_A_TEST = 40;
const FIRST_SEEDS = Array.from({ length: EXHAUSTIVE ? 25 : 1 }, (_, batch) => batch * SEEDS_A_TEST);

test.each(FIRST_SEEDS)("random programs from seed %d run alike on the reference and both engines", (first) => {
  const outcomes = Array.from({ length: SEEDS_A_TEST }, (_, index) => raceRandomProgram(first + index));
  expect(outcomes.flatMap(({ fault }) => fault ?? [])).toEqual([]);
  const total = (key: "instructions" | "translated") => outcomes.reduce((sum, outcome) => sum + outcome[key], 0);
  expect(total("translated") / total("instructions")).toBeGreaterThan(0.1);
});

test.each(MODELS)(
  "on the %s, a word that is patched with every operate in turn runs as the reference does",
  (model) => {
    const source = `
*200
LOOP,   TAD COUNT; AND (777); DCA WORD; TAD WORD; AND (400); SZA CLA; TAD (-7); TAD (777); AND WORD; TAD (NOP); DCA WORD
        TAD SUM; TAD COUNT
WORD,   0; TAD (1235); RAL; TAD SUM; DCA SUM; ISZ COUNT; JMP LOOP; JMP LOOP
COUNT,  0
SUM,    0
$`;
    const [reference, machine] = [0, 1].map(() => loadProgram(source, { model }).machine);
    translateEagerly(machine);
    stepUntil(reference, SECOND);
    machine.runUntil(SECOND);
    expect(difference(machine, reference)).toBeUndefined();
    expect(machine.translations.instructions / Number(machine.instructions)).toBeGreaterThan(0.6);
  },
);
