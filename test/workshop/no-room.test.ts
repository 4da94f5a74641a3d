// The disk, or the account's quota, runs out after the output has been named.
import { describe, expect, test } from "vitest";
import { packName } from "../../ts/formats/names.ts";
import { checkDisk } from "../../ts/fs/check.ts";
import { LIBRARY_ACCOUNT, OPERATOR_ACCOUNT } from "../../ts/fs/layout.ts";
import type { User } from "../support/dialogue.ts";
import { ACCOUNT } from "../support/user-files.ts";
import { answer, coreImage, fileOf, HALTED, textOf, userWith } from "./session.ts";

const OLD = "THE EARLIER FILE\n";
/** Its text and its binary both take more than the ten segments of grace. */
const SOURCE = `ZBLOCK 7000\n${"/A COMMENT TO TAKE UP SOME ROOM\n".repeat(150)}$\n`;

function fillDisk({ system }: User) {
  for (const account of [LIBRARY_ACCOUNT, OPERATOR_ACCOUNT, 0o1234]) {
    system.withFiles((files) => {
      const made = files.create(account, packName("FILLER"), 0);
      // Its directory may need a segment too, so the last are taken a few at a time.
      for (let count = 1024; made.ok && count >= 1; count /= 2) while (files.extend(made.value, count).ok);
    });
  }
  expect(system.withFiles((files) => files.freeSegments)).toBe(0);
}

function cutQuota({ system }: User) {
  system.withFiles((files) => files.setAccount(ACCOUNT, { quotaWord: 1 }));
}

describe.each([
  ["a full disk", fillDisk],
  ["a quota", cutQuota],
])("%s", (_, takeRoom) => {
  function squeezed(before: string[]) {
    const user = userWith({ SRC: SOURCE, OUT: OLD, SPARE: coreImage(20) });
    answer(user, before);
    takeRoom(user);
    return user;
  }

  function expectUnharmed(user: User) {
    expect(textOf(user, "OUT")).toBe(OLD);
    expect(checkDisk(user.system.diskImage()).problems).toEqual([]);
  }

  test("EDIT says so, and writes the same text once there is room", () => {
    const user = squeezed(["R EDIT", "SRC", "OUT"]);
    expect(answer(user, ["E"], HALTED)).toMatch(/^DISK FULL\nTHE TEXT IS KEPT/);
    expectUnharmed(user);
    answer(user, ["OPEN 0 SPARE", "REDUCE 0 20", "START", "E"], HALTED);
    expect(textOf(user, "OUT")).toBe(SOURCE);
  });

  test("PALD says DF", () => {
    const user = squeezed(["R PALD", "SRC", "OUT"]);
    expect(answer(user, ["N"], HALTED)).toBe("DF\n^BS\n.");
    expectUnharmed(user);
  });

  test("PIP says so, in the work and at the question", () => {
    const user = squeezed(["R PIP", "SRC", "OUT"]);
    expect(answer(user, [""], /INPUT:/)).toMatch(/^\*\*\* SYSTEM ERROR \*\*\* DISK FULL\n/);
    expect(answer(user, ["SRC", "NEW"])).toBe("DISK FULL\n\nOUTPUT:");
    expectUnharmed(user);
  });

  test("COPY says so, and leaves no part of the copy", () => {
    const user = squeezed(["R COPY", "C", "SRC"]);
    expect(answer(user, ["NEW"], /OPTION/)).toBe("DISK FULL\n\nOPTION-");
    expect(fileOf(user, "NEW")).toBeUndefined();
    expectUnharmed(user);
  });
});

test("within the grace amount the file is written, with the Monitor's warning", () => {
  const user = userWith({ SRC: SOURCE, SPARE: coreImage(5) });
  cutQuota(user);
  expect(answer(user, ["R EDIT", "SRC", "OUT", "E"], HALTED)).toContain("EXCEEDING DISK QUOTA]");
  expect(textOf(user, "OUT")).toBe(SOURCE);
});
