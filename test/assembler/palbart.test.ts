import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assemble } from "../../ts/assembler/assemble.ts";
import { readTape, type LoadedWord } from "../../ts/formats/paper-tape.ts";
import { isOnPath, scratchFolder } from "../support/host.ts";

/** The folder that holds the source of DEC's Monitor: melrose.pal, param.pal and the rest. */
const MONITOR_SOURCE = process.env.TSS8_MONITOR_SOURCE;

function loaded(words: LoadedWord[]) {
  return Object.fromEntries(words.map(({ address, word }) => [address.toString(8), word.toString(8)]));
}

/** What palbart's tape loads, or nothing if it refuses the source. */
function palbart(source: string, folder: string) {
  writeFileSync(join(folder, "p.pal"), source);
  rmSync(join(folder, "p.err"), { force: true });
  const { status } = spawnSync("palbart", ["p.pal"], { cwd: folder });
  if (status !== 0 || existsSync(join(folder, "p.err"))) return undefined;
  return loaded(readTape(readFileSync(join(folder, "p.bin")), "bin").words);
}

const LABELS = ["ALPHA", "B2", "LongLabelName", "DATE", "LAST"];
const pick = (...choices: string[]) => fc.constantFrom(...choices);
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(""));
const octal = (max: number) => fc.nat(max).map((value) => value.toString(8));

const simpleTerm = fc.oneof(octal(7), octal(0o177), octal(0o7777), pick(...LABELS, "K", ".", '"A', '"z', '";', "CLA"));
const operation = fc.oneof(joined(pick("+", "-", "!", "&", "^"), simpleTerm), pick("%3", "%100"));
const sum = joined(
  pick("", "", "-"),
  simpleTerm,
  fc.array(operation, { maxLength: 2 }).map((operations) => operations.join("")),
);
const opcode = pick("AND ", "TAD ", "isz ", "DCA\t", "JMS ", "JMP ", "FADD ", "CALL ", "TAD Z ");
const { word } = fc.letrec<{ word: string; literal: string }>((tie) => ({
  literal: fc.oneof(joined(pick("("), tie("word"), pick(")", ")+1")), joined(pick("["), tie("word"), pick("]"))),
  word: fc.oneof(
    { maxDepth: 3 },
    sum,
    joined(opcode, sum),
    joined(opcode, tie("literal")),
    joined(opcode, pick("I "), fc.oneof(octal(0o177), pick(".", "[5]", "(K)"))),
    joined(opcode, sum, pick(" "), sum),
    joined(sum, pick(" "), sum),
    pick("CLA CLL CMA", "SZA SNL", "I TAD 20", "CDF 10", "TAD I", "I"),
  ),
}));
const statement = fc.oneof(
  { arbitrary: word, weight: 8 },
  joined(word, pick("; ", " ;"), word),
  joined(word, pick(" /note; <", "/")),
  joined(pick("TAD ("), sum),
  joined(pick("K="), octal(0o7777)),
  joined(pick("IFZERO K&1 <", "IFNZRO K&1 <", "IFDEF K <", "IFNDEF NONE <", "IFDEF NONE <"), word, pick(">", "\n>")),
  joined(pick("NOPUNCH\n"), sum, pick("\nENPUNCH\n*.")),
  pick("", "TEXT /ab C/", 'TEXT "ODD"', "ZBLOCK 3", "DECIMAL;1975;OCTAL", "XLIST", "PAUSE", "EJECT"),
);
const origin = pick("PAGE", "PAGE", "*.+2", "*.+200&7600", "*.+400&7600+20");
const section = joined(
  origin,
  pick("\n"),
  fc.array(statement, { minLength: 1, maxLength: 8 }).map((lines) => lines.join("\n")),
);
const program = fc
  .tuple(pick("", "FIELD 1"), fc.array(section, { minLength: LABELS.length, maxLength: LABELS.length }))
  .map(([field, sections]) => {
    const body = sections.map((text, index) => `${text}\n${LABELS[index]}, 0`);
    return ["K=5", "FIXMRI CALL=4000", "TAD [1]", field, "*400", ...body, "$", ""].join("\n");
  });

describe.skipIf(!isOnPath("palbart"))("beside palbart", () => {
  test("random programs load the same words", () => {
    const folder = scratchFolder();
    const numRuns = Number(process.env.TSS8_RANDOM_RUNS ?? 150);
    let compared = 0;
    fc.assert(
      fc.property(program, (source) => {
        const theirs = palbart(source, folder);
        if (!theirs) return;
        const ours = assemble(source);
        expect(ours.errors).toEqual([]);
        expect(loaded(readTape(ours.tape).words)).toEqual(theirs);
        compared++;
      }),
      { seed: 1970, numRuns },
    );
    expect(compared).toBeGreaterThan(numRuns / 2);
  }, 120_000);

  test.skipIf(!MONITOR_SOURCE).each([
    ["init", 4010],
    ["fip", 2793],
    ["si", 3957],
    ["ts8", 4987],
  ])("DEC's %s.pal loads the same %i addresses", (name, addresses) => {
    const files = ["melrose", "param", "link", name].map((file) => join(MONITOR_SOURCE!, `${file}.pal`));
    const source = files.map((file) => readFileSync(file, "latin1")).join("");
    const ours = assemble(source);
    expect(ours.errors).toEqual([]);
    expect(Object.keys(loaded(ours.words))).toHaveLength(addresses);
    expect(loaded(ours.words)).toEqual(palbart(source, scratchFolder()));
  });
});
