import { expect, test } from "vitest";
import type { User } from "../support/dialogue.ts";
import { answer, binary, CTRL_C, HALTED, RUBOUT, STOP, userWith } from "./session.ts";

function debugging(source: string) {
  const user = userWith({ P: binary(`${source}\n$`) });
  answer(user, ["R LOADER", "P", "D"]);
  return user;
}

/** Types each command, and gives what the last printed. */
function keys(user: User, ...commands: string[]) {
  return commands.map((command) => user.type(command).slice(command.length).trim()).at(-1);
}

/** Every kind of instruction, round a loop of three turns. It ends with 0031 in AC. */
const EVERY_KIND = `
*10
INDEX,  TABLE-1
*200
LOOP,   TAD I INDEX
        AND MASK
        TAD SUM
        DCA I ITSELF
        JMS SUB
        JMS I FAR
        TSF
        HLT
        SZA
        HLT
        ISZ COUNT
        JMP LOOP
        TAD SUM
        TAD I TOP
        HLT
SUB,    0
        ISZ I TOP
        JMP I SUB
FAR,    SUB
TOP,    7775
ITSELF, SUM
MASK,   77
SUM,    0
COUNT,  -3
TABLE,  7701;  2;  20`;

test.each(
  [0o200, 0o201, 0o203, 0o204, 0o205, 0o206, 0o210, 0o212, 0o213, 0o216, 0o220, 0o221].map((at) => at.toString(8)),
)("a breakpoint at %s that is passed over changes nothing that the program does", (address) => {
  const user = debugging(EVERY_KIND);
  expect(keys(user, `${address}B`, "200G")).toMatch(new RegExp(`^0${address} \\(`));
  user.type("77C", HALTED);
  expect(answer(user, ["WHERE"])).toContain("PC=0217 L=0 AC=0031");
  expect(answer(user, ["EXAMINE 7774 4"])).toBe("0000 0006 0000 0000\n.");
});

test("a jump to itself stops each time, and nC passes it n times", () => {
  const user = debugging("LOOP, IAC\nJMP LOOP\nSELF, JMP SELF");
  expect(keys(user, "201B", "200G", "10C")).toBe("0201 (0012");
  expect(keys(user, "202B", "202G", "C")).toBe("0202 (0000");
});

test("the link can be seen and changed", () => {
  const user = debugging("STL\nNOP\nGLK\nNOP");
  expect(keys(user, "201B", "200G", "A", "\n")).toBe("7356 /0001");
  expect(keys(user, "0\r", "203B", "C")).toBe("0203 (0000");
});

test("a bad key or a fifth digit closes the word unchanged", () => {
  const user = debugging("1234");
  for (const bad of ["8/", `5${RUBOUT}`, "12345/", "1X"]) expect(user.type(`200/${bad}\r`)).toContain("?");
  expect(keys(user, "200/")).toBe("1234");
});

test("_ opens the word that this one points to, having stored what was typed", () => {
  expect(keys(debugging("0\n*4000\n55"), "200/", "4000_")).toBe("4000 /0055");
});

test("the program reads the keyboard under its own break mask, even at the breakpoint", () => {
  const user = debugging("TAD (1000)\nKSB\nNEXT, KRB\nNOP\nJMP NEXT");
  keys(user, "202B", "200G", "C");
  expect(user.type("X")).toBe("X");
  expect(user.type("5")).toBe("50202 (0330\n");
});

test("CTRL/C takes the breakpoint out, and C goes on from where the program was", () => {
  const user = debugging(
    "TAD (123)\nWAIT, ISZ N\nJMP WAIT\nISZ FLAG\nSKP\nEND, HLT\nDCA SAVED\nDCA FLAG\nTAD SAVED\nJMP WAIT\nN,0\nFLAG,0\nSAVED,0",
  );
  keys(user, "205B", "200G", CTRL_C);
  expect(keys(user, "205/")).toBe("7402");
  expect(keys(user, "213/", "7777\r", "207/", "7000\r", "C")).toBe("0205 (0123");
});

test("while the job is stopped its core is the program's own, and START puts the breakpoint back", () => {
  const user = debugging("KRB\nNOP\nHLT");
  keys(user, "201B", "200G", STOP);
  expect(answer(user, ["EXAMINE 201"])).toBe("7000\n.");
  expect(answer(user, ["START", ""])).toContain("0201 (0215");
});

test("after a HLT, START 7000 comes back to ODT and any other address runs the program without it", () => {
  const user = debugging('CLA\nTAD ("A)\nTLS\nHLT');
  keys(user, "202B", "200G", "C");
  answer(user, ["START 7000"]);
  expect(keys(user, "200G")).toBe("0202 (0301");
  user.type(STOP);
  expect(answer(user, ["START 200"], HALTED)).toBe("A^BS\n.");
});

test("an IOT of the program's that looks like the breakpoint does nothing", () => {
  expect(keys(debugging("6100\nIAC\nNOP"), "202B", "200G")).toBe("0202 (0001");
});
