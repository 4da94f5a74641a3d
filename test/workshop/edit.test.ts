import { describe, expect, test } from "vitest";
import { Extension } from "../../ts/formats/names.ts";
import { packFrames } from "../../ts/formats/packed-text.ts";
import { PAGE_CHARACTERS } from "../../ts/library/edit/buffer.ts";
import { restoreSystem } from "../../ts/system/create.ts";
import { User } from "../support/dialogue.ts";
import { answer, CTRL_C, CTRL_L, HALTED, RUBOUT, STOP, textOf, userWith, type Contents } from "./session.ts";

const FIVE = "ONE\nTWO\nTHREE\nFOUR\nFIVE\n";

function editing(text: Contents, others: Record<string, Contents> = {}) {
  const user = userWith({ IN: text, ...others });
  answer(user, ["R EDIT", "IN", "OUT", "R"]);
  return user;
}

function finish(user: User) {
  user.type("E\r", HALTED);
  return textOf(user, "OUT");
}

describe("commands", () => {
  test("line numbers are sums and differences", () => {
    const user = editing(FIVE);
    const values = ["3+4=", "3 4:", "/-1=", ".-.+2=", "1-3+5=", "3-5=", "4097="].map((sum) =>
      user.type(sum).slice(-5, -1),
    );
    expect(values).toEqual(["0007", "0007", "0004", "0002", "0003", "0000", "0001"]);
  });

  test("what cannot be done gets a query, and changes nothing", () => {
    const user = editing(FIVE);
    for (const command of [
      "C",
      "6D",
      "2,9D",
      "3,2L",
      ".-9L",
      "2,L",
      "7I",
      "1,2$3M",
      "1$4M",
      "1,1$7M",
      "2,9P",
      "Q",
      "l",
    ]) {
      expect(answer(user, [command]), command).toBe("?\n");
    }
    expect(user.type(`2${RUBOUT}`)).toBe("2?\n");
    expect(answer(user, ["4,9L"])).toBe("FOUR\nFIVE\n?\n");
    expect(finish(user)).toBe(FIVE);
  });

  test("lines move in either direction", () => {
    const user = editing(FIVE);
    answer(user, ["1,2$6M", "3,3$1M"]);
    expect(finish(user)).toBe("FIVE\nTHREE\nFOUR\nONE\nTWO\n");
  });

  test("nN passes over pages, P writes part of one, and T writes nothing more", () => {
    const user = editing("A\n\fB\n\fC\nD\n\fE\n");
    expect(answer(user, ["2N", "L"])).toBe("C\nD\n\n");
    answer(user, ["2P", "T"], HALTED);
    expect(textOf(user, "OUT")).toBe("A\n\fB\n\fD\n");
  });
});

describe("typing", () => {
  test("a tab is stored, and shown as blanks; lower case and controls are not stored", () => {
    const user = editing("");
    user.type(`A\rAB\tC\rWRONG\x15Xy\x01Z${RUBOUT}\rUNFINISHED${CTRL_L}`);
    expect(answer(user, ["L"])).toBe("AB      C\nX\n\n");
    expect(finish(user)).toBe("AB\tC\nX\n");
  });

  test("a search goes on through its range, and CTRL/C leaves the line in hand as it was", () => {
    const user = editing(FIVE);
    answer(user, ["2,4S"]);
    expect(user.type("R")).toBe("R\\TWO\nTHR");
    expect(user.type(`X${CTRL_L}`)).toBe("XEE\nFOUR");
    user.type(`YY${CTRL_C}`);
    expect(finish(user)).toBe(FIVE.replace("THREE", "THRXEE"));
  });
});

test("RUBOUT takes back the split that LINE FEED made in a search", () => {
  const user = editing(FIVE);
  user.type(`3S\rH\n${RUBOUT}X${CTRL_L}`);
  expect(finish(user)).toBe(FIVE.replace("THREE", "THXREE"));
});

describe("nothing is lost", () => {
  test("text that could not be typed passes through as it is", () => {
    const text = "lower case,  two blanks\n\n\tand a tab\n\f\fafter an empty page\n";
    expect(finish(editing(text))).toBe(text);
  });

  test("lines that end in CR alone, or in nothing, are lines", () => {
    const user = editing({ words: packFrames(Buffer.from("UP\rDOWN")), extension: Extension.none });
    expect(finish(user)).toBe("UP\nDOWN\n");
  });

  test("a page too long for the buffer rings five bells, and its rest comes with the next", () => {
    const line = `${"X".repeat(99)}\n`;
    const user = userWith({ IN: line.repeat(PAGE_CHARACTERS / line.length + 3) });
    answer(user, ["R EDIT", "IN", "OUT", "R"], /\x07/);
    expect(user.last.got).toContain("\x07".repeat(5));
    answer(user, ["A", "MORE"]);
    expect(user.last.got).toContain("\x07".repeat(5));
    answer(user, ["N"], /\x07/);
    expect(user.type("/=")).toBe("/=0003\n");
  });

  test("the old output stays until the new one is complete", () => {
    const user = editing(FIVE, { OUT: "OLD\n" });
    answer(user, ["P"]);
    user.type(STOP);
    expect(textOf(user, "OUT")).toBe("OLD\n");
  });

  test.each(["START", "START 0"])("the text is there after a stop and %s", (command) => {
    const user = editing(FIVE);
    user.type(STOP);
    answer(user, [command]);
    expect(finish(user)).toBe(FIVE);
  });

  test("a snapshot taken in the middle of a line carries on from there", () => {
    const user = editing(FIVE);
    user.type("A\rSI");
    const later = new User(restoreSystem(user.system.snapshot()));
    later.type(`X\r${CTRL_L}`);
    expect(finish(later)).toBe(`${FIVE}SIX\n`);
  });

  test("an input that is deleted after it was named is reported, and the page is kept", () => {
    const user = userWith({ A: "KEPT\n", B: "GONE\n" });
    answer(user, ["R EDIT", "A,B", "OUT", "R"]);
    user.type(STOP);
    expect(answer(user, ["OPEN 0 B", "REDUCE 0 1", "START", "E"])).toContain("COMMAND ERROR");
    expect(finish(user)).toBe("KEPT\n");
  });
});
