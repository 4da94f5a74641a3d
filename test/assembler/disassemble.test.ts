import { expect, test } from "vitest";
import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import { disassemble } from "../../ts/assembler/disassemble.ts";

test.each([false, true])("every word assembles back to itself (user mode: %s)", (userMode) => {
  const words = [...Array(4096).keys()];
  const source = words.map((word) => `*4321\n${disassemble(word, 0o4321, { userMode })}\n`).join("");
  expect(assembleOrThrow(`${source}$`, "test").words.map(({ word }) => word)).toEqual(words);
});

test.each([
  [0o1605, "TAD I 4205"],
  [0o3020, "DCA 0020"],
  [0o7041, "CIA"],
  [0o7344, "CLA CLL CMA RAL"],
  [0o7650, "SNA CLA"],
  [0o6211, "CDF 10"],
  [0o6177, "6177"],
])("%i reads %s", (word, text) => {
  expect(disassemble(word, 0o4321)).toBe(text);
});

test("an IOT is the Monitor's in user mode, and an address may have a label", () => {
  expect([false, true].map((userMode) => disassemble(0o6601, 0, { userMode }))).toEqual(["DCMA", "OPEN"]);
  expect(disassemble(0o5203, 0o200, { label: (address) => (address === 0o203 ? "LOOP" : undefined) })).toBe("JMP LOOP");
});
