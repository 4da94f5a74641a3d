import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readHostFile, readHostText, writeHostFile } from "../../ts/node/host-files.ts";
import { scratchFolder } from "../support/host.ts";

test("a file is read up to the limit and refused beyond it", () => {
  const path = join(scratchFolder(), "tape");
  writeFileSync(path, "ABCD");
  expect([...readHostFile(path, 4)]).toEqual([65, 66, 67, 68]);
  expect(() => readHostFile(path, 3)).toThrow(`cannot read ${path}: it is larger than the limit of 3 bytes`);
});

test("errors name the file and the cause", () => {
  const folder = scratchFolder();
  const path = join(folder, "source");
  expect(() => readHostText(path)).toThrow(`cannot read ${path}: no such file`);
  expect(() => readHostText(folder)).toThrow("it is a folder");
  expect(() => writeHostFile(join(path, "below"), "")).toThrow(/cannot write .*below: no such file or folder/);
  writeFileSync(path, "A\n\x01");
  expect(() => readHostText(path)).toThrow(`${path}: line 2: this is not a text file`);
});

test("writing replaces the file and leaves nothing beside it", () => {
  const folder = scratchFolder();
  const path = join(folder, "tape");
  writeHostFile(path, "OLD AND LONG");
  writeHostFile(path, Uint8Array.of(78, 69, 87));
  expect([readFileSync(path, "utf8"), readdirSync(folder)]).toEqual(["NEW", ["tape"]]);
});
