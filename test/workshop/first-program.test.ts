// The manual's walk-through, typed at the command line on a new disk.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import { readTape } from "../../ts/formats/paper-tape.ts";
import { shown } from "../support/dialogue.ts";
import { ROOT, scratchFolder, tss8 } from "../support/host.ts";
import { CTRL_L, STOP } from "./session.ts";

const PAGE = readFileSync(join(ROOT, "docs/first-program.md"), "utf8");
const DRAFT = /^\*0\n[^]*?^\$\n/m.exec(PAGE)![0];

const KEYS = [
  "LOGIN 1234 ABCD\n",
  `R EDIT\n\nDRAFT\nA\n${DRAFT}${CTRL_L}E\n`,
  "R PALD\nDRAFT\nBINARY\nN\n",
  `R EDIT\nDRAFT\nSOURCE\nR\n10L\n10C\n        ISZ COUNT\n${CTRL_L}E\n`,
  "R PALD\nSOURCE\nBINARY\nN\n",
  "R LOADER\nBINARY\nD\n203B200G2C210/\nBC",
  "CREATE ABC\nSAVE ABC\nRUN ABC\n",
  `R PIP\nBINARY\n\nP\n${STOP}`,
  "R COPY\nZERO\nD1\nCOPY\nABC\nD1:ABC\nDELETE\nABC\nEXIT\nRUN ABC\n",
  "R COPY\nCOPY\nD1:ABC\nABC\nEXIT\nRUN ABC\n",
];

test("the terminal shows what the page does, and the punched tape holds the program", () => {
  const cwd = scratchFolder();
  const options = /^tss8 (.*)$/m.exec(PAGE)![1].split(" ");
  const { status, stdout } = tss8([...options, "--speed", "max"], { cwd, input: KEYS.join("") });
  expect(status).toBe(0);

  let rest = shown(stdout).replace(/\n+/g, "\n");
  const excerpts = [...PAGE.matchAll(/```text\n([^]*?)\n```/g)].map(([, text]) => text);
  expect(excerpts).toHaveLength(7);
  for (const excerpt of excerpts) {
    expect(rest).toContain(excerpt);
    rest = rest.slice(rest.indexOf(excerpt) + excerpt.length);
  }
  const { words } = assembleOrThrow(DRAFT.replace("CUONT", "COUNT"), "the page");
  expect(readTape(readFileSync(join(cwd, "first.ptp"))).words).toEqual(words);
});
