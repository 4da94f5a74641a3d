// What is BASIC's own in being stopped, saved and restored. The rest is in test/languages.
import { expect, test } from "vitest";
import { decodeSnapshot, encodeSnapshot } from "../../ts/formats/snapshot.ts";
import { restoreSystem } from "../../ts/system/create.ts";
import type { SystemSnapshot } from "../../ts/system/system.ts";
import { User } from "../support/dialogue.ts";
import { ENDS_OR_ASKS, atReady, listing, load, output } from "./session.ts";

const SUMMING = listing('PRINT "GO"', "FOR I=1 TO 9000\\S=S+I\\NEXT I", "INPUT K\\PRINT S/9001*K");

test("CTRL/C keeps the text", () => {
  const user = atReady();
  user.type("10 GOTO 10\r20 END\rRUN\r");
  expect(user.type("\x03LIST\r")).toContain("  10 GOTO 10\n");
});

test("CTRL/B S stops a program in its own code, and START carries on", () => {
  const user = atReady();
  load(user, SUMMING);
  user.type("RUN\r", /GO/, 0.3);
  expect(user.type("\x02S\r")).toBe("^BS\n.");
  const pc = /PC=(\d+)/.exec(user.type("WHERE\r"))![1];
  expect(user.type(`EXAMINE ${pc}\r`)).toMatch(/\n(?!0000)[0-7]{4}/);
  user.type("START\r", ENDS_OR_ASKS);
  expect(output(user.type("2\r", /READY/))).toBe("2\n 9000");
});

test("START with an address gives READY, with the text kept", () => {
  const user = atReady();
  user.type("10 GOTO 10\r20 END\rRUN\r\x02S\r");
  expect(user.type("START 0\rLIST\r")).toMatch(/READY\n\nLIST\n {2}10 GOTO 10\n {2}20 END\n/);
});

test.each([
  ["while it computes", /GO/, 0.3],
  ["while it waits for a reply", /\? $/, 2],
])("a snapshot taken %s carries on to the same nanosecond", (_, until, quiet) => {
  const user = atReady();
  // Long enough to be paged.
  const filler = Array.from({ length: 600 }, (_, index) => `${100 + index} A=B*C+D`);
  load(user, [SUMMING, ...filler, '2000 PRINT "DONE"'].join("\n"));
  user.type("RUN\r", until, quiet);
  const saved = decodeSnapshot<SystemSnapshot>(encodeSnapshot("test", user.system.snapshot()), "test");
  const twin = new User(restoreSystem(saved));
  for (const each of [user, twin]) expect(each.type("2\r", /READY/)).toContain(" 9000\nDONE\n");
  expect(twin.last).toEqual(user.last);
  expect(twin.system.now).toBe(user.system.now);
});

test("a program that is listed after TAPE can be read back from what was punched", () => {
  const user = atReady();
  user.type('10 PRINT "HOLES"\r20 END\rTAPE\r');
  user.type("LIST\r");
  const tape = user.last.got;
  user.type("KEY\rNEW\rAGAIN\rTAPE\r");
  expect(user.type(tape)).toBe("");
  expect(output(user.type("RUN\r", /READY/).trimStart())).toBe("HOLES");
});
