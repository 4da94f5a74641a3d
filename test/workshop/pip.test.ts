import { expect, test } from "vitest";
import { packBasic, unpackBasic } from "../../ts/formats/basic-file.ts";
import { Extension } from "../../ts/formats/names.ts";
import { packFrames, unpackFrames } from "../../ts/formats/packed-text.ts";
import { User } from "../support/dialogue.ts";
import { answer, binary, coreImage, CTRL_C, fileOf, put, STOP, textOf, userWith, type Contents } from "./session.ts";

const PROGRAM = [
  { number: 10, text: " PRINT 1" },
  { number: 2000, text: " END" },
];
const NO_DEVICE = "DEVICE NOT AVAILABLE OR HUNG";

function inPip(files: Record<string, Contents> = {}) {
  const user = userWith(files);
  answer(user, ["R PIP"]);
  return user;
}

/** Gives the complaint, if there was one. The wait lets the punch finish. */
function run(user: User, input: string, output: string, option: string) {
  return answer(user, [input, output, option], /INPUT:/, 6)
    .replace("INPUT:", "")
    .trim();
}

function punched(user: User, input: string, option: string) {
  expect(run(user, input, "", option)).toBe("");
  return user.system.machine.punch.take();
}

function read(user: User, frames: Iterable<number>, output: string, option: string) {
  user.system.mountTape({ drive: "reader", frames: Uint8Array.from(frames) });
  return run(user, "", output, option);
}

test("P punches every frame of a binary, and R reads them back", () => {
  const user = inPip({ A: binary("1;2;7777\n$") });
  const tape = punched(user, "A", "P");
  expect(tape).toEqual(unpackFrames(fileOf(user, "A")!.words));
  expect(read(user, tape, "B", "R")).toBe("");
  expect(fileOf(user, "B")!.words).toEqual(fileOf(user, "A")!.words);
});

test("S carries a core image, and a damaged or short tape leaves the old file", () => {
  const user = inPip({ A: coreImage(2), OLD: "KEPT\n" });
  const tape = punched(user, "A", "S");
  expect(tape).toHaveLength(80 + 2 * 512 + 2 + 32 + 8 + 16);
  expect(read(user, [0, 0, ...tape], "B", "S")).toBe("");
  expect(fileOf(user, "B")).toEqual(coreImage(2));

  expect(read(user, tape.with(80, tape[80] + 1), "OLD", "S")).toBe("LOAD ERROR (0001)");
  expect(read(user, tape.subarray(0, 500), "OLD", "S")).toContain("LOAD ERROR");
  expect(textOf(user, "OLD")).toBe("KEPT\n");
});

test("B carries a BASIC program as text, and reads a tape as if it were typed", () => {
  const user = inPip({ A: { words: packBasic(PROGRAM), extension: Extension.BAS }, T: "NOT BASIC\n" });
  const text = String.fromCharCode(...punched(user, "A", "B").map((frame) => frame & 0o177));
  expect(text).toBe(`${"\0".repeat(80)}  10 PRINT 1\r\n2000 END\r\n${"\0".repeat(80)}`);
  read(user, Buffer.from("TITLE\r\n2000 end\r\n10 WRONG\r\n10 PRINT 1\r\n"), "B", "B");
  expect(unpackBasic(fileOf(user, "B")!.words)).toEqual(PROGRAM);
  expect(run(user, "T", "", "B")).toBe("COMMAND ERROR");
});

test("K takes a core image from the keyboard", () => {
  const user = inPip();
  answer(user, ["", "A", "K"]);
  // Two words, and the sum of their frames.
  user.type(`\x28\x29\x2a\x2b\x42\x26${CTRL_C}`);
  expect([...fileOf(user, "A")!.words.subarray(0, 3)]).toEqual([0o5051, 0o5253, 0]);
});

test("an option that does not fit its files is refused, and touches none", () => {
  const user = inPip({ A: "A\n", B: "B\n" });
  for (const [input, output, option] of ["A B D", "A B P", "A B T", " B D", " B P", "A  K"].map((row) =>
    row.split(" "),
  )) {
    expect(run(user, input, output, option)).toBe("COMMAND ERROR");
  }
  expect([textOf(user, "A"), textOf(user, "B")]).toEqual(["A\n", "B\n"]);
});

test("D does not reach into another account", () => {
  const user = inPip({ A: "MINE\n" });
  put(user.system, "A", "THE LIBRARY'S\n", 2);
  expect(run(user, "A*", "", "D")).toBe("*** SYSTEM ERROR *** PROTECTED");
  expect(textOf(user, "A")).toBe("MINE\n");
});

test("an empty reader, another job's punch and the absent printer are reported", () => {
  const user = inPip({ A: "KEPT\n" });
  answer(new User(user.system, 1).logIn(), ["ASSIGN P"]);
  expect([run(user, "", "A", "R"), run(user, "A", "", "P"), run(user, "A", "", "L")]).toEqual(Array(3).fill(NO_DEVICE));
  expect(textOf(user, "A")).toBe("KEPT\n");
});

test("PIP releases a device that it assigned, and not one that the user did", () => {
  const user = userWith({ A: { words: packFrames([1]), extension: Extension.none } });
  answer(user, ["ASSIGN R", "R PIP"]);
  read(user, punched(user, "A", "P"), "B", "R");
  user.type(STOP);
  expect(answer(user, ["SYSTAT"])).toContain("DEVICE  JOB\n\nR      1\n\n");
});
