import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assemble } from "../../ts/assembler/assemble.ts";
import { decodeText } from "../../ts/formats/host-text.ts";
import { scratchFolder, tss8 } from "../support/host.ts";

const SOURCE = '/A GREETING\n*200\nGO, TAD (-2)\n TAD ("H)\n JMP GO\n TEXT "HI"\n$\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each<[string, Buffer]>([
  ["CRLF", Buffer.from(SOURCE.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(SOURCE.replaceAll("\n", "\r"))],
  ["a BOM", Buffer.from(`\ufeff${SOURCE}`)],
  ["UTF-16", utf16(`\ufeff${SOURCE}`)],
  ["UTF-16, big-endian and unmarked", utf16(SOURCE).swap16()],
  ["lower case", Buffer.from(SOURCE.replace(/\b(GO|TAD|JMP|TEXT)\b/g, (word) => word.toLowerCase()))],
  ["tabs and form feeds", Buffer.from(SOURCE.replaceAll(" ", "\t").replace("*", "\f*"))],
  ["curly quotes and dashes", Buffer.from(SOURCE.replace('"HI"', "“HI”").replace('"H)', "”H)").replace("-", "–"))],
  ["an accent in a comment", Buffer.from(SOURCE.replace("GREETING", "CAFÉ"), "latin1")],
  ["no last new line", Buffer.from(SOURCE.trimEnd())],
  ["the high bit set, and blank tape", Buffer.from([0, 0, ...Buffer.from(SOURCE).map((byte) => byte | 0o200), 0])],
])("source saved with %s gives the same tape", (_, bytes) => {
  const { tape, errors } = assemble(decodeText(bytes));
  expect(errors).toEqual([]);
  expect(tape).toEqual(assemble(SOURCE).tape);
});

function sourceFile(text: string | Buffer) {
  const path = join(scratchFolder(), "p.pal");
  writeFileSync(path, text);
  return { path, tape: path.replace(/pal$/, "bin") };
}

test("tss8 asm writes the tape beside the source, and the symbols where asked", () => {
  const { path, tape } = sourceFile(utf16(SOURCE));
  expect(tss8(["asm", path, "--symbols"])).toMatchObject({ status: 0, stdout: "GO     0200\n", stderr: "" });
  expect(new Uint8Array(readFileSync(tape))).toEqual(assemble(SOURCE).tape);
});

test("errors name the file and line, and no tape is written", () => {
  const { path, tape } = sourceFile("CLA\nTAD X\n$\n");
  expect(tss8(["asm", path])).toMatchObject({ status: 1, stderr: `${path}:2: undefined symbol X (US)\n` });
  expect(existsSync(tape)).toBe(false);
});

test("the source is never written over", () => {
  const { path } = sourceFile(SOURCE);
  expect(tss8(["asm", path, "-o", path]).status).toBe(2);
  expect(readFileSync(path, "utf8")).toBe(SOURCE);
});
