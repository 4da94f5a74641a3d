// Random keys never crash a program, damage the disk, or leave state that a snapshot cannot hold.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkDisk } from "../../ts/fs/check.ts";
import { restoreSystem } from "../../ts/system/create.ts";
import { User } from "../support/dialogue.ts";
import { answer, binary, CTRL_C, mountBlank, RUBOUT, STOP, userWith } from "./session.ts";

const ANY = [
  "\r",
  "\r",
  "\n",
  "\f",
  "\x07",
  "\x15",
  "\t",
  RUBOUT,
  CTRL_C,
  `${STOP}START\r`,
  "x",
  ",",
  "*",
  " ",
  "0",
  "1",
  "2",
  "9",
];
const FILES = ["T\r", "B\r", "NEW\r", "T,B\r", "T*\r"];
const PROGRAMS: [string[], string[]][] = [
  [["R EDIT", "T,T", "OUT", "R"], [..."ACDGIKLMNPRS"].map((letter) => `${letter}\r`).concat(..."./$=<>-E")],
  [
    ["R LOADER", "B", "D"],
    [..."/^_AMB", "7777", "201B", "200G", "C", "200"],
  ],
  [["R PIP"], [...FILES, ...[..."BDKPRST"].map((option) => `${option}\r`)]],
  [["R COPY"], [...FILES, "D1\r", "D1:T\r", "D1:B\r", ...[..."CDLRZ"].map((option) => `${option}\r`)]],
];

test.each(PROGRAMS)("%s", (opening, words) => {
  const seed = 1970;
  const keys = fc.sample(fc.constantFrom(...ANY, ...words, ...words), {
    seed,
    numRuns: Number(process.env.TSS8_RANDOM_RUNS ?? 300),
  });
  const user = userWith({ T: "ONE\n\tTWO\nTHREE\n\fFOUR\n", B: binary("IAC\nKRB\nJMP 200\n$") });
  mountBlank(user, 1);
  answer(user, opening);
  let printed = "";
  for (const key of keys) {
    printed += user.type(key, undefined, 0.3);
    if (user.system.isAtMonitor(0) && user.system.isSettled(0)) answer(user, [CTRL_C, ...opening]);
  }
  expect(printed).not.toContain("INTERNAL ERROR");
  expect(checkDisk(user.system.diskImage()).problems).toEqual([]);
  const twin = new User(restoreSystem(user.system.snapshot()));
  expect(twin.type(`${CTRL_C}\r`)).toBe(user.type(`${CTRL_C}\r`));
});
