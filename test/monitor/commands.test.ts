import { describe, expect, test } from "vitest";
import { HOUR, TICKS_PER_DAY } from "../../ts/formats/time.ts";
import { toDateWord } from "../../ts/formats/date-word.ts";
import { octal } from "../../ts/formats/words.ts";
import { blankDisk, readContents, writeContents } from "../../ts/fs/contents.ts";
import { buildDisk } from "../../ts/fs/new-disk.ts";
import { User, loggedIn, loggedInUsers, testSystem } from "../support/dialogue.ts";
import { READ_FOR_EVER, accumulator, examine, install, reply, run } from "./jobs.ts";

/** All that is printed on a line while `act` runs. */
function overheard({ system, line }: User, act: () => void): string {
  let text = "";
  const stop = system.onPrint(
    (from, character) => (text += from === line ? String.fromCharCode(character & 0o177) : ""),
  );
  act();
  stop();
  return text;
}

describe("logging in", () => {
  test.each([
    ["HELLO", "HELLO?"],
    ["LOGN 1234 ABCD", "LOGN?"],
    ["ASSIGN D 3", "LOGIN PLEASE?"],
    ["LOGIN ABCD ABCD", "ILLEGAL REQUEST"],
    ["LOGIN 1234 WRNG", "UNAUTHORIZED ACCOUNT"],
    ["LOGIN 4771 ABCD", "UNAUTHORIZED ACCOUNT"],
  ])("%s is answered with %s, and is not echoed", (command, answer) => {
    expect(new User(testSystem()).type(`${command}\r`).trim()).toMatch(
      new RegExp(`^${answer.replace("?", "\\?")}\n+\\.$`),
    );
  });

  test("the banner names the job, the line and the time", () => {
    const system = testSystem();
    new User(system, 3).logIn();
    const user = new User(system, 9);
    expect(user.type("LOGIN 12,34 ABCD\r")).toMatch(/^\n+TSS\/8\.19 JOB 02 K11 10:00:0\d\n+\.$/);
    expect(reply(user, "LOGIN 1234 ABCD")).toBe("ALREADY LOGGED IN?");
    expect(reply(user, "USER 1")).toBe("JOB 01  [01,10]  K03");
  });

  test("the disk's swap tracks limit the jobs, and a logout makes room", () => {
    const disk = blankDisk(2);
    writeContents(disk, readContents(buildDisk()));
    const [first] = loggedInUsers(2, { disk });
    const third = new User(first.system, 2);
    expect(third.type("LOGIN 1234 ABCD\r")).toContain("FULL");
    expect(reply(first, "LOGOUT")).toMatch(/^RUN TIME 00:00:00 ELAPSED TIME 00:00:\d\d\nPLEASE TURN OFF YOUR TTY$/);
    expect(third.type("LOGIN 1234 ABCD\r")).toContain("JOB 01 K02");
  });

  test("OFF lets only the system's accounts in, until ON", () => {
    const manager = loggedIn({ account: "1 BOSS" });
    const [guest, librarian] = [1, 2].map((line) => new User(manager.system, line));
    reply(manager, "OFF");
    expect(guest.type("LOGIN 1234 ABCD\r")).toContain("FULL");
    expect(librarian.type("LOGIN 2 LIBR\r")).toContain("JOB 02");
    reply(manager, "ON");
    expect(guest.type("LOGIN 1234 ABCD\r")).toContain("JOB 03");
    expect(reply(guest, "OFF")).toBe("OFF?");
  });

  test("an option that LOGOUT does not have leaves the user logged in", () => {
    const user = loggedIn();
    expect([reply(user, "LOGOUT:?"), user.system.isLoggedIn(0)]).toEqual(["ILLEGAL REQUEST", true]);
  });

  test("LOGOUT:K deletes the files that are not protected from their owner", () => {
    const user = loggedIn();
    for (const command of ["CREATE GOES", "CREATE STAYS", "OPEN 0 STAYS", "PROTECT 0 32", "LOGOUT:K"])
      reply(user, command);
    user.logIn();
    expect([reply(user, "OPEN 0 GOES"), reply(user, "OPEN 0 STAYS")]).toEqual(["FILE NOT FOUND?", ""]);
  });
});

describe("typing", () => {
  test("RUBOUT takes back a character, and LINE FEED shows what is left", () => {
    const user = loggedIn();
    expect(user.type("VERSX\x7f\n")).toBe("VERSXX\n.VERS");
    expect(user.type("\r")).toContain("TSS/8.19");
  });

  test("lower case is skipped on the way to a command, but not to a file's name", () => {
    const user = loggedIn();
    expect([reply(user, "time"), reply(user, "theSWITCH"), reply(user, "CREATE myA")]).toEqual([
      "",
      "0000",
      "CREATE myA?",
    ]);
  });

  test("a key typed while a command is at work is refused with BEL", () => {
    const user = loggedIn();
    const printed = overheard(user, () => {
      for (const key of "CREATE A\rX") user.system.sendKey(0, key.charCodeAt(0));
      user.type("");
    });
    expect(printed).toBe("CREATE A\x07\r\n.");
  });

  test("a running program is left alone by some commands, and must be stopped for others", () => {
    const user = loggedIn();
    install(user.system, "COUNT", "ISZ 100; JMP .-1; ISZ 101; JMP .-3; JMP .-4");
    user.type("R COUNT\r");
    expect(user.type("\x02CREATE A\r")).toContain("TYPE ^BS FIRST");
    const [earlier, later] = [1, 2].map(() => user.type("\x02EXAMINE 101\r"));
    expect(later).not.toBe(earlier);
    user.type("\x02S\r");
    expect(examine(user, "100", 2)).toBe(examine(user, "100", 2));
  });

  test("CTRL/S holds a program's output, and CTRL/Q loses none of it", () => {
    const user = loggedIn();
    install(user.system, "DOTS", 'KRB; CLA; TAD (".); TLS; ISZ 100; JMP .-2; HLT', "-2000");
    expect(user.type("R DOTS\r\x13G")).toBe("R DOTS\n");
    expect(user.type("\x11")).toBe(`${".".repeat(0o2000)}^BS\n.`);
  });
});

describe("several commands on a line", () => {
  test("a command that is refused takes the rest of its line with it", () => {
    const user = loggedIn();
    expect(user.type("SW 1;SW X;SW 2\r")).toBe("SW 1;SW X;SW 2\n.\nSW X;SW 2?\n.");
    expect(reply(user, "SW")).toBe("0001");
  });

  test("a command that starts a program gives no prompt, and the next waits for the program to be loaded", () => {
    const user = loggedIn();
    install(user.system, "SPIN", "JMP .");
    expect(user.type("R SPIN;EXAMINE 200\r", /5200/)).toBe("R SPIN;EXAMINE 200\n\n5200\n");
  });
});

describe("core", () => {
  test("DEPOSIT and EXAMINE wrap past 7777 only while the job is in a field", () => {
    const user = loggedIn();
    expect([reply(user, "DEPOSIT 7777 1 2"), examine(user, "7777", 2)]).toEqual([
      "DEPOSIT 7777 1 2?",
      "EXAMINE 7777 2?",
    ]);
    run(user, "");
    expect([reply(user, "DEPOSIT 7777 1 2"), examine(user, "7777", 2)]).toEqual(["", "0001 0002"]);
  });

  test("EXAMINE does not wait for a program that is always at the disk", () => {
    const user = loggedIn();
    install(user.system, "READ", ...READ_FOR_EVER);
    user.type("R READ\r");
    for (let round = 0; round < 3; round++) expect(user.type("\x02EXAMINE 101\r")).toBe("^BEXAMINE 101\n0003\n");
  });

  test("START at deposited code runs it, and not the built-in program that was stopped", () => {
    const user = loggedIn();
    user.type("R BASIC\r");
    user.type("\x02S\r");
    reply(user, "DEPOSIT 200 7001 7402");
    expect([reply(user, "START 200"), accumulator(user)]).toEqual(["^BS", "0001"]);
  });
});

describe("messages", () => {
  test("TALK prints on the other line, unless that is in use", () => {
    const [operator, other] = loggedInUsers(2);
    expect(overheard(operator, () => reply(other, "TALK PUNCH; PLEASE"))).toBe("\r\n** K01** PUNCH; PLEASE\r\n");
    other.type("HALF TYPED");
    expect(reply(operator, "TALK K01 HELLO")).toBe("BUSY");
    expect(reply(operator, "TALK 77 HELLO")).toBe("TALK 77 HELLO?");
  });

  test("the manager can BROADCAST, and FORCE a job to log out", () => {
    const manager = loggedIn({ account: "1 BOSS" });
    const user = new User(manager.system, 5).logIn("1234 ABCD");
    expect(overheard(user, () => reply(manager, "BROADCAST DOWN AT 5"))).toBe("\r\n*** DOWN AT 5\r\n");
    install(user.system, "SPIN", "JMP .");
    user.type("R SPIN\r");
    reply(manager, "FORCE 5 ^BS;LOGOUT");
    expect(manager.system.isFree(5)).toBe(true);
  });
});

test("a device has one owner, until it is released or the owner logs out", () => {
  const [first, second] = loggedInUsers(2);
  expect(reply(second, "ASSIGN P")).toBe("P ASSIGNED");
  expect([reply(first, "ASSIGN P"), reply(first, "RELEASE P")]).toEqual(["JOB 02 HAS P", "ILLEGAL REQUEST"]);
  expect(run(first, "PLS")).toMatch(/^ILLEGAL IOT FOR JOB 01/);
  for (let unit = 0; unit < 8; unit++) expect(reply(second, "ASSIGN D")).toBe(`D ${unit} ASSIGNED`);
  expect(reply(first, "ASSIGN D")).toBe("DEVICE NOT AVAILABLE");
  reply(second, "LOGOUT");
  expect([reply(first, "ASSIGN P"), reply(first, "ASSIGN D 7")]).toEqual(["P ASSIGNED", "D 7 ASSIGNED"]);
});

test("the clock and the calendar go on through a month's end", () => {
  const date = toDateWord({ year: 1976, month: 2, day: 29 });
  const user = loggedIn({ date, ticksSinceMidnight: TICKS_PER_DAY - 18_000 });
  user.system.runUntil(HOUR);
  expect(reply(user, "TIME 0")).toMatch(/^00:30:0[01]$/);
  run(user, "DATE");
  expect(accumulator(user)).toBe(octal(toDateWord({ year: 1976, month: 3, day: 1 })));
});
