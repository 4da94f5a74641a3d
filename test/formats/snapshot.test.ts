import { crc32, deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../ts/formats/errors.ts";
import { decodeSnapshot, encodeSnapshot } from "../../ts/formats/snapshot.ts";

const STATE = { now: 2n ** 62n, core: Uint16Array.of(0o7777, 1), jobs: [null, { name: "É", wait: undefined }] };
const FILE = encodeSnapshot("system", STATE);
const SEED = { seed: 1970, numRuns: 300 };

/** A file written from the format's description alone, with a right checksum around any body. */
function fileOf(json: string, arrays: number[] = [], statedSize?: number) {
  const body = Buffer.concat([Buffer.alloc(4), Buffer.from(json), Buffer.from(arrays)]);
  body.writeUInt32LE(Buffer.byteLength(json));
  const stored = deflateRawSync(body);
  const header = Buffer.alloc(24);
  header.write("TSS8SNAP");
  [1, stored.length, statedSize ?? body.length].forEach((word, index) => header.writeUInt32LE(word, 8 + 4 * index));
  header.writeUInt32LE(crc32(Buffer.concat([header.subarray(0, 20), stored])), 20);
  return Buffer.concat([header, stored]);
}

test("any plain data comes back as it was", () => {
  const key = fc.oneof(fc.string(), fc.constantFrom("$", "__proto__", "1"));
  fc.assert(
    fc.property(fc.anything({ withBigInt: true, key }), fc.uint16Array(), (value, words) => {
      const data = [words.subarray(1), value, BigInt64Array.of(-1n)];
      expect(decodeSnapshot(encodeSnapshot("system", data), "system")).toEqual(data);
    }),
    SEED,
  );
});

test("a version 1 file opens, whoever wrote it", () => {
  const data = `[{"$":"bigint","text":"12"},{"$":"Uint16Array","offset":0,"bytes":2}]`;
  const file = fileOf(`{"kind":"system","data":${data}}`, [0xff, 0x0f]);
  expect(decodeSnapshot(file, "system")).toEqual([12n, Uint16Array.of(0o7777)]);
});

test("an empty disk takes little room", () => {
  expect(encodeSnapshot("system", new Uint16Array(2 ** 20)).length).toBeLessThan(10_000);
});

test.each([new Map(), () => 0, new Date(0)])("%s is refused, not silently lost", (value) => {
  expect(() => encodeSnapshot("system", { value })).toThrow(/only plain data/);
});

test("each kind of bad file is named", () => {
  const open = (file: Uint8Array) => () => decodeSnapshot(file, "system");
  expect(open(new Uint8Array())).toThrow(/empty/);
  expect(open(Buffer.from("10 PRINT 1"))).toThrow(/not a tss8 snapshot/);
  expect(open(FILE.with(8, 2))).toThrow(/version 2 and needs a newer/);
  expect(open(FILE.with(40, FILE[40] ^ 1))).toThrow(/corrupt/);
  expect(open(encodeSnapshot("play", 1))).toThrow(/of a play, not of a system/);
  expect(open(fileOf("{}", [], 2 ** 31))).toThrow(/too large/);
  expect(open(fileOf(`{"kind":"system","data":1}`, new Array(100_000).fill(0), 40))).toThrow(/corrupt/);
  expect(open(fileOf(`{"kind":"system","data":${"[".repeat(999)}${"]".repeat(999)}}`))).toThrow(/corrupt/);
  for (let length = 1; length < FILE.length; length++) expect(open(FILE.subarray(0, length))).toThrow(/truncated/);
});

test("no flipped bit goes unnoticed", () => {
  for (let bit = 0; bit < FILE.length * 8; bit++) {
    const damaged = FILE.with(bit >> 3, FILE[bit >> 3] ^ (1 << (bit & 7)));
    expect(() => decodeSnapshot(damaged, "system")).toThrow(InputError);
  }
});

test("nonsense under a right checksum is data or a plain error", () => {
  const tag = fc.constantFrom("bigint", "object", "Uint16Array", "constructor", "number");
  const size = fc.oneof(fc.integer({ min: -2, max: 9 }), fc.jsonValue());
  const tagged = fc.record({ $: tag, text: fc.jsonValue(), entries: fc.jsonValue(), offset: size, bytes: size });
  fc.assert(
    fc.property(tagged, (data) => {
      try {
        decodeSnapshot(fileOf(JSON.stringify({ kind: "system", data }), [1, 2, 3, 4]), "system");
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    SEED,
  );
});
