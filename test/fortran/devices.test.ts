import { expect, test } from "vitest";
import { framesToText, textToFrames } from "../../ts/formats/packed-text.ts";
import { loggedIn, numbersIn } from "../support/dialogue.ts";
import { getText, putText } from "../support/user-files.ts";
import { HALTED, begin, run, withoutHalt } from "./session.ts";

const user = loggedIn();
const ASKING = 'TYPE 9 | 9 FORMAT ("?")';

test("input skips to each number, and uses up the character that ends it", () => {
  begin(
    user,
    `${ASKING} | ACCEPT 1,I,J,X,Y,K,L | 1 FORMAT (I,I,E,E,E,A) | TYPE 2,I,J,X,Y,K,L | 2 FORMAT (/,E) | END`,
    /\?/,
  );
  const printed = user.type("N=12.5 X=-.5E1;+3. 7.9 A", HALTED);
  expect(numbersIn(printed.replace(/.*\n/, ""))).toEqual([12, 5, -5, 3, 7, 193]);
});

test("RUBOUT restarts a number under ACCEPT, and ends it under READ", () => {
  begin(user, `${ASKING} | ACCEPT 1,I | READ 1,1,J,K | TYPE 2,I,J,K | 1 FORMAT (I) | 2 FORMAT (/,I) | END`, /\?/);
  expect(numbersIn(user.type("1\x7f2 3\x7f4 ", HALTED).replace(/.*\n/, ""))).toEqual([2, 3, 4]);
});

test("the console's line ends after 72 columns, even inside a number", () => {
  const lines = run(user, "X=.5 | TYPE 1,X,X,X,X,X | 1 FORMAT (E) | END").split("\n");
  expect(lines).toEqual([`${" 0.500000E+0    ".repeat(4)} 0.50000`, "0E+0"]);
});

test("device 2 reads and punches tape, and is given up at the end", () => {
  const leader = new Array<number>(20).fill(0);
  user.system.mountTape({
    drive: "reader",
    frames: Uint8Array.from([...leader, ...textToFrames("3\n-4 5").slice(0, -1)]),
  });
  user.type("ASSIGN R\rASSIGN P\r");
  expect(run(user, "DO 2 N=1,3 | READ 2,1,I | I=I*I | WRITE 2,1,I | 2 CONTINUE | 1 FORMAT (I) | END")).toBe("");
  user.type("");
  expect(framesToText(user.system.machine.punch.take())).toBe(" 9    \n 16   \n 25   \n");
  expect(user.type("RELEASE P\r")).not.toBe("RELEASE P\n\n.");
});

test("a program reads one data file and writes another, which a second run reads back", () => {
  putText(user, "DATA1", "1 2.5\n-3\n");
  const program =
    "DEFINE DISK | DO 2 I=1,3 | READ 3,1,X | X=X**2 | WRITE 3,1,X | 2 CONTINUE | 1 FORMAT (E) | STOP | END";
  begin(user, program, /INPUT:/, "SQUARE");
  expect(user.type("DATA1\rDATA2\r", HALTED)).toBe("DATA1\nOUTPUT:DATA2\n^BS\n.");
  user.type("R FOSL\rSQUARE\rDATA2\rDATA3\r", HALTED);
  expect(numbersIn(getText(user, "DATA3"))).toEqual([1, 39.0625, 81]);
});

test("CTRL/C leaves the earlier output file as it was", () => {
  putText(user, "OUT", "OLD\n");
  begin(user, "DEFINE DISK | WRITE 3,1,I | 1 FORMAT (I) | 2 GO TO 2 | END", /INPUT:/);
  user.type("\rOUT\r");
  user.type("\x03", HALTED);
  expect(getText(user, "OUT")).toBe("OLD\n");
});

test("PAUSE halts, and START goes on", () => {
  expect(run(user, "I=7 | PAUSE | TYPE 1,I | 1 FORMAT (I) | END")).toBe("");
  expect(numbersIn(user.type("START\r", HALTED))).toEqual([7]);
});

test("a binary whose code is paged runs again under FOSL", () => {
  const program = `DO 2 N=1,3 | ${"X=X+1.+Y*Y |".repeat(500)} 2 CONTINUE | TYPE 1,X | 1 FORMAT (I) | END`;
  expect(withoutHalt(begin(user, program, HALTED, "LONG"))).toBe(" 1500");
  expect(numbersIn(user.type("R FOSL\rLONG\r", HALTED))).toEqual([1500]);
});

test("the prompts ask again after a wrong name, no name or RUBOUT, and CTRL/C leaves FORT", () => {
  user.type("R FORT\r", /INPUT:/);
  expect(user.type("\r")).toBe("\n INPUT:");
  expect(user.type("PROG\x7f")).toBe("PROG\nCOMMAND ERROR\n INPUT:");
  expect(user.type("PROG\rPROG\r")).toBe("PROG\nOUTPUT:PROG\nPROTECT ERROR\nOUTPUT:");
  expect(user.type("\x03", HALTED)).toMatch(/\n0000\^BS\n\.$/);
});
