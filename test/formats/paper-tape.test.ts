import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../ts/formats/errors.ts";
import { MAX_TAPE_BYTES, readTape, writeBin } from "../../ts/formats/paper-tape.ts";
import { hasMedia, readMedia } from "../support/host.ts";

const LEADER = [0o200, 0o200, 0o200];
// *200, then 7001 and 7402. The checksum is 102 + 70 + 1 + 74 + 2 = 271.
const BODY = [0o102, 0, 0o70, 0o01, 0o74, 0o02, 0o02, 0o71];
const WORDS = [
  { address: 0o200, word: 0o7001 },
  { address: 0o201, word: 0o7402 },
];
const text = (characters: string, mark = 0) => [...characters].map((character) => character.charCodeAt(0) | mark);
const read = (...parts: number[][]) => readTape(Uint8Array.from(parts.flat()));

test.each([
  ["a clean tape", [LEADER, BODY, LEADER]],
  ["no leader or trailer", [BODY]],
  ["blank tape first", [[0, 0], LEADER, [0, 0], BODY, LEADER]],
  ["a title", [text("MAINDEC-08 1/2/70\r\n"), LEADER, BODY, LEADER]],
  ["a title with the high bit set", [LEADER, text("PROGRAM 8\r\n", 0o200), LEADER, BODY, LEADER]],
  ["a title that happens to look like RIM", [text("A1\r\n"), LEADER, BODY, LEADER]],
  ["a comment between rubouts", [LEADER, BODY.slice(0, 4), [0o377, 1, 0o200, 2, 0o377], BODY.slice(4), LEADER]],
  ["lone rubouts", [[0o377], LEADER, BODY, LEADER, [0o377]]],
  ["blank tape for a trailer", [LEADER, BODY, [0, 0, 0, 0, 0]]],
  ["junk for a trailer", [LEADER, BODY, [0o302, 0o200, 0o302]]],
  ["text for a trailer", [LEADER, BODY, text("END OF TAPE\r\n")]],
  ["junk after the end", [LEADER, BODY, LEADER, [0o232, 0, 0, 0o377, 5]]],
])("a BIN tape loads the same with %s", (_, parts) => {
  expect(read(...parts)).toEqual({ format: "bin", words: WORDS, warnings: [] });
});

test("a field setting may follow the leader, and each section starts in field 0", () => {
  const { words } = read(LEADER, [0o320], BODY, LEADER, BODY, LEADER);
  expect(words.map(({ address }) => address)).toEqual([0o20200, 0o20201, 0o200, 0o201]);
});

test("a RIM tape is known by its form", () => {
  const rim = [0o102, 0, 0o70, 0o01, 0o102, 1, 0o74, 0o02];
  expect(read(LEADER, rim, LEADER)).toEqual({ format: "rim", words: WORDS, warnings: [] });
  expect(read(rim)).toEqual({ format: "rim", words: WORDS, warnings: [] });
  expect(() => read(LEADER, rim)).toThrow("breaks off");
});

test("damage to the first section is an error, and to a later one a warning", () => {
  const damaged = BODY.with(3, 0o02);
  expect(() => read(LEADER, damaged, LEADER, BODY, LEADER)).toThrow(
    "the section at byte 3 has the checksum 0271, but adds up to 0272",
  );
  expect(read(LEADER, BODY, LEADER, damaged, LEADER)).toMatchObject({ words: WORDS, warnings: [/not loaded/] });
});

test("a tape that is cut short, foreign or too long is refused", () => {
  expect(() => read(LEADER, BODY.slice(0, 6))).toThrow("breaks off before its checksum");
  expect(() => read(LEADER, BODY.slice(0, 5))).toThrow("in the middle of a word");
  expect(() => read(text("*200\nHLT\n$\n"))).toThrow("not a BIN or RIM tape");
  expect(() => readTape(new Uint8Array(MAX_TAPE_BYTES + 1))).toThrow("longer than");
});

const words = fc.array(fc.record({ address: fc.nat(0o77777), word: fc.nat(0o7777) }));

test("what is written is read back", () => {
  fc.assert(
    fc.property(words, (loaded) => void expect(readTape(writeBin(loaded)).words).toEqual(loaded)),
    { seed: 1970 },
  );
});

test("a mangled tape gives words that fit in core, or an input error", () => {
  const property = fc.property(words, fc.array(fc.tuple(fc.nat(), fc.nat(255))), (loaded, changes) => {
    const bytes = writeBin(loaded);
    for (const [at, frame] of changes) bytes[at % bytes.length] = frame;
    try {
      return readTape(bytes).words.every(({ address, word }) => address <= 0o77777 && word <= 0o7777);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1970, numRuns: 500 });
});

test("a tape with one frame changed never loads as another program", () => {
  const tape = writeBin(Array.from({ length: 60 }, (_, at) => ({ address: 0o200 + at, word: (at * 0o1357) & 0o7777 })));
  const clean = readTape(tape).words;
  // Field settings are outside the checksum, so the changes stop short of them.
  const property = fc.property(fc.nat(tape.length - 1), fc.nat(0o277), (at, frame) => {
    try {
      expect(readTape(tape.with(at, frame)).words).toEqual(clean);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1970, numRuns: 1000 });
});

test.skipIf(!hasMedia("focal569.bin"))("both sections of DEC's FOCAL load", () => {
  const { words, warnings } = readTape(readMedia("focal569.bin"));
  expect(warnings).toEqual([]);
  // The first section has 5500 frames, so it cannot hold this many words.
  expect(words.length).toBeGreaterThan(5500 / 2);
});
