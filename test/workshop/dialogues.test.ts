import { expect, test } from "vitest";
import { checkDialogue, loggedInUsers, recordedNames, typeTogether } from "../support/dialogue.ts";
import { CTRL_L, HALTED, textOf } from "./session.ts";

test.each([...recordedNames("pald"), ...recordedNames("utilities")])("%s prints what DEC's system did", (name) => {
  checkDialogue(name);
});

test("ODT keeps each user's breakpoint apart while jobs are swapped", () => {
  checkDialogue("utilities/odt-breakpoints", { users: 3, core: 12 });
});

test("24 users each edit, assemble, load and run a program of their own at once", () => {
  const users = loggedInUsers(24);
  const all = (send: string, until?: RegExp) => typeTogether(users, send, until, 0.5);
  const source = '*200\r CLA\r TAD ("{user})\r TLS\r HLT\r$\r';
  all("R EDIT\r", /INPUT:/);
  all("\r", /OUTPUT:/);
  all("SRC{user}\r", /\n/);
  all(`A\r${source}${CTRL_L}`);
  all("E\r", HALTED);
  all("R PALD\r", /INPUT:/);
  all("SRC{user}\r", /OUTPUT:/);
  all("BIN{user}\r", /OPTION:/);
  const listings = all("\r", HALTED);
  all("R LOADER\r", /INPUT:/);
  all("BIN{user}\r", /OPTION:/);
  all("\r", HALTED);
  const runs = all("START 200\r", HALTED);

  users.forEach((user, index) => {
    const letter = String.fromCharCode(0o101 + index);
    expect(textOf(user, `SRC${letter}`)).toBe(source.replace("{user}", letter).replaceAll("\r", "\n"));
    expect(listings[index]).toContain(`0377  0${(0o301 + index).toString(8)}`);
    expect(runs[index]).toBe(`START 200\n${letter}^BS\n.`);
  });
});
