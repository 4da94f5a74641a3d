import { describe, expect, test } from "vitest";
import { library } from "../../ts/library/index.ts";
import { COMMAND_NAMES } from "../../ts/monitor/commands/dispatcher.ts";
import { loggedIn, loggedInUsers, User } from "../support/dialogue.ts";
import { answer, coreImage, HALTED, put, userWith } from "./session.ts";

describe("CAT", () => {
  test("the library's account sees each built-in program once, or the file that hides it", () => {
    const user = loggedIn({ account: "2 LIBR" });
    put(user.system, "PIP", coreImage(3), 2);
    const listing = answer(user, ["R CAT"], HALTED);
    for (const name of Object.keys(library)) {
      expect(listing.match(new RegExp(`^${name} *\\.SAV +\\d+`, "gm"))).toEqual([
        `${name.padEnd(6)}.SAV   ${name === "PIP" ? 3 : 0}`,
      ]);
    }
  });

  test("the manager sees the accounts and anyone's files, and can zero the times", () => {
    const { system } = userWith({ MINE: coreImage(3) });
    system.withFiles((files) => files.charge(0o110, { cpuTicks: 640, deviceTicks: 5120 }));
    const manager = new User(system, 1).logIn("1 BOSS");
    const report = answer(manager, ["R CAT"], /RESET\? $/);
    expect(report).toContain("\n 110 WBCN  00:01:04  00:08:32     3   1575\n");
    expect(report).toMatch(/\n {3}1 {7}00:.* \(GRACE\)\n/);
    expect(answer(manager, ["NO", "R CAT"], /RESET/)).toContain("00:01:04");
    expect(answer(manager, ["NO", "R CAT:R", "YES", "R CAT"], /RESET/)).toContain(" 110 WBCN  00:00:00  00:00:00");
    expect(answer(manager, ["NO", "R CAT:L", "110"], /NUMBER/)).toContain("MINE  .SAV   3   12   1-JAN-74");
    expect(answer(manager, ["777"])).toBe("ACCOUNT ERROR\nUSER NUMBER-");
  });

  test("anyone else gets their own files, whatever the option", () => {
    expect(answer(userWith({ MINE: "A\n" }), ["R CAT:L"], HALTED)).toContain("MINE  .ASC");
  });
});

test("SYSTAT shows each job's program and state, the shortfall of core, and devices", () => {
  const [first, second, third] = loggedInUsers(3, { core: 16 });
  answer(second, ["R EDIT"]);
  answer(third, ["ASSIGN D 3"]);
  const report = answer(first, ["SYSTAT"], HALTED);
  expect(report).toContain("\n 2      1,10      K01      EDIT       KEY   ^Q    00:00:00\n");
  expect(report).toContain("\nSWAPPING  4K   FREE CORE=");
  expect(report).toContain("\nDEVICE  JOB\n\nD3     3\n");
});

describe("HELP", () => {
  const names = [...Object.keys(library), ...COMMAND_NAMES];

  test("every command and program has a page that fits a Teletype", () => {
    const user = loggedIn();
    const index = answer(user, ["R HELP"], HALTED);
    for (const name of names) {
      const page = answer(user, [`R HELP:${name}`], HALTED, 0.2);
      expect(page, name).not.toContain("NO PAGE");
      expect(page, name).toMatch(new RegExp(`^\\n(R )?(${name}|LOGOUT)`));
      expect((page + index).split("\n").filter((line) => !/^[ -_]{0,72}$/.test(line))).toEqual([]);
    }
  });

  test("an abbreviation gives each page that it fits, and an unknown name the index", () => {
    const user = loggedIn();
    expect(answer(user, ["R HELP:LOG"], HALTED)).toMatch(/LOGIN ACCOUNT[^]*LOGOUT:K/);
    expect(answer(user, ["R HELP:NONE"], HALTED)).toMatch(/NO PAGE[^]*MONITOR COMMANDS/);
  });
});
