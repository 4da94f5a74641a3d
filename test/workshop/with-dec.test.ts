// Files go both ways between our programs and DEC's, which run here on DEC's own Monitor.
import { describe, expect, test } from "vitest";
import { packBasic, unpackBasic } from "../../ts/formats/basic-file.ts";
import { imageToWords } from "../../ts/formats/disk-image.ts";
import { Extension } from "../../ts/formats/names.ts";
import { FileSystem } from "../../ts/fs/file-system.ts";
import { DEC_DISK } from "../../ts/node/media.ts";
import { loggedIn, type User } from "../support/dialogue.ts";
import { HAS_DEC_SYSTEM, readMedia } from "../support/host.ts";
import {
  CTRL_L,
  type Contents,
  HALTED,
  answer,
  copyOption,
  coreImage,
  fileOf,
  mountBlank,
  store,
  textOf,
  userWith,
} from "./session.ts";

type Files = Record<string, Contents>;

const ours = (files: Files = {}) => userWith(files);

function decs(files: Files = {}) {
  const disk = new FileSystem(imageToWords(readMedia(DEC_DISK)));
  for (const [name, contents] of Object.entries(files)) store(disk, name, contents);
  return loggedIn({ monitor: "dec", disk: disk.words });
}

const PAGES = ['*200\nGO,\tCLA\t/FIRST PAGE\n\tTAD ("O)\n', "\tTLS\n\tJMP END\n*4000\nEND,\tHLT\n$\n"];

function typeSource(user: User) {
  answer(user, ["R EDIT", "", "SRC"]);
  const [first, second] = PAGES.map((page) => `A\r${page.replaceAll("\n", "\r")}${CTRL_L}`);
  user.type(`${first}P\rK\r${second}E\r`, HALTED);
  return fileOf(user, "SRC")!;
}

describe.skipIf(!HAS_DEC_SYSTEM).each([
  ["ours to DEC's", ours, decs],
  ["DEC's to ours", decs, ours],
])("%s", (_, from, to) => {
  test("EDIT's text is edited page by page, and assembled", () => {
    const user = to({ SRC: typeSource(from()) });
    expect(answer(user, ["R EDIT", "SRC", "NEW", "R", "2L"])).toBe("GO,     CLA     /FIRST PAGE\n\n");
    expect(answer(user, ["N", "1L"])).toBe("        TLS\n\n");
    user.type("E\r", HALTED);
    expect(textOf(user, "NEW")).toBe(PAGES.join("\f"));
    expect(answer(user, ["R PALD", "SRC", "", "N"], HALTED)).toMatch(/^\n+END +4000\s+GO +0200\s+\^BS/);
  });

  test("PALD's binary is loaded and run", () => {
    const maker = from({ SRC: PAGES.join("\f") });
    answer(maker, ["R PALD", "SRC", "BIN", "N"], HALTED);
    const user = to({ BIN: fileOf(maker, "BIN")! });
    expect(answer(user, ["R LOADER", "BIN", "", "START 200"], HALTED)).toBe("O^BS\n.");
  });

  test("COPY's DECtape is listed, read and added to", () => {
    const maker = from({ A: coreImage(3), T: "TEXT\n" });
    mountBlank(maker, 1);
    answer(maker, ["R COPY"]);
    for (const option of ["Z|D1", "C|T|D1:GONE", "C|A|D1:A", "D|D1:GONE"]) copyOption(maker, ...option.split("|"));

    const user = to({ T: "TEXT\n" });
    user.system.mountTape({ drive: 2, words: maker.system.machine.dectapes[1].words, locked: false });
    answer(user, ["R COPY"]);
    copyOption(user, "C", "T", "D2:T");
    expect(copyOption(user, "L", "D2").trim()).toBe(
      "1454. FREE BLOCKS\n\nNAME      SIZE    DATE\nT     .ASC   2  25-DEC-75\nA     .SAV   6  25-DEC-75",
    );
    copyOption(user, "C", "D2:A", "BACK");
    expect(fileOf(user, "BACK")).toEqual(coreImage(3));
  });

  test("PIP's tapes of a core image and a BASIC program are read", () => {
    const program = [{ number: 10, text: " END" }];
    const maker = from({ S: coreImage(1), B: { words: packBasic(program), extension: Extension.BAS } });
    answer(maker, ["R PIP"]);
    const [image, basic] = ["S", "B"].map((kind) => {
      answer(maker, [kind, "", kind], /INPUT:/, 8);
      const user = to();
      user.system.mountTape({ drive: "reader", frames: maker.system.machine.punch.take() });
      answer(user, ["R PIP", "", "BACK", kind], /INPUT:/);
      return fileOf(user, "BACK")!;
    });
    expect(image).toEqual(coreImage(1));
    expect(unpackBasic(basic.words)).toEqual(program);
  });
});
