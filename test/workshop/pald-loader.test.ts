import { describe, expect, test } from "vitest";
import { assemble } from "../../ts/assembler/assemble.ts";
import { Extension } from "../../ts/formats/names.ts";
import { packFrames } from "../../ts/formats/packed-text.ts";
import { answer, binary, CTRL_C, fileOf, HALTED, textOf, userWith } from "./session.ts";

const LONG = `${Array.from({ length: 120 }, (_, word) => `${word.toString(8)}\n`).join("")}$\n`;

describe("PALD", () => {
  test("an error is reported once, and stands above its line in the listing", () => {
    const user = userWith({ SRC: "GO,\tCLA\n\tTAD X\n$\n" });
    const printed = answer(user, ["R PALD", "SRC", "", ""], HALTED).replace(/\n+/g, "\n");
    expect(printed).toBe("US GO+0001\nGO     0200\n0200  7200  GO,     CLA\nUS\n0201  1000          TAD X\n^BS\n.");
  });

  test("a listing of several pages has every line once, in order", () => {
    const printed = answer(userWith({ SRC: LONG }), ["R PALD", "SRC", "", "L"], HALTED);
    const words = [...printed.matchAll(/^\d{4} {2}(\d{4})/gm)].map(([, word]) => parseInt(word, 8));
    expect(words).toEqual([...Array(120).keys()]);
  });

  test("it insists on an input", () => {
    expect(answer(userWith(), ["R PALD", ""])).toBe(" INPUT:");
  });

  test("CTRL/C during the passes halts it, and leaves the old output", () => {
    const user = userWith({ SRC: `${"CLA CLL\n".repeat(500)}$\n`, OUT: "OLD\n" });
    answer(user, ["R PALD", "SRC", "OUT", "N"], undefined, 2);
    user.type(CTRL_C, HALTED);
    expect(textOf(user, "OUT")).toBe("OLD\n");
  });

  test("its binary is the assembler's tape", () => {
    const user = userWith({ SRC: LONG });
    answer(user, ["R PALD", "SRC", "OUT", "N"], HALTED);
    expect(fileOf(user, "OUT")).toEqual({ words: packFrames(assemble(LONG).tape), extension: Extension.BIN });
  });
});

describe("LOADER", () => {
  test("fields are ignored, other words stay, and a plain START begins at 0", () => {
    const user = userWith({ A: binary('*0\nTAD 20\nTLS\nHLT\nFIELD 1\n*20\n"F\n$') });
    answer(user, ["DEPOSIT 21 1234", "R LOADER", "A", ""], HALTED);
    expect(answer(user, ["START"], HALTED)).toBe("F^BS\n.");
    expect(answer(user, ["EXAMINE 21"])).toBe("1234\n.");
  });

  test("only the first tape of a file is read", () => {
    const tapes = ["*300\n1\n$", "*300\n2\n2\n$"].flatMap((source) => [...assemble(source).tape]);
    const user = userWith({ A: { words: packFrames(tapes), extension: Extension.none } });
    answer(user, ["R LOADER", "A", ""], HALTED);
    expect(answer(user, ["EXAMINE 300 2"])).toBe("0001 0000\n.");
  });

  test("a program with no words loads", () => {
    expect(answer(userWith({ A: binary("*300\n*400\n*500\n$") }), ["R LOADER", "A", ""], HALTED)).toBe("^BS\n.");
  });

  test("if one input is no binary, none is loaded", () => {
    const user = userWith({ A: binary("*300\n1\n$"), B: "SOURCE, NOT BINARY\n" });
    expect(answer(user, ["R LOADER", "A,B", ""], HALTED)).toBe("LOAD ERROR\n^BS\n.");
    expect(answer(user, ["EXAMINE 300"])).toBe("0000\n.");
  });
});
