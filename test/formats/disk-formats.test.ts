import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { packBasic, unpackBasic } from "../../ts/formats/basic-file.ts";
import { formatListing, parseListing } from "../../ts/formats/basic-listing.ts";
import { addDays, foldYear, formatDate, fromDateWord, toDateWord } from "../../ts/formats/date-word.ts";
import { imageToWords, wordsToImage } from "../../ts/formats/disk-image.ts";
import { packName, parseAccount, unpackSixbit } from "../../ts/formats/names.ts";
import { packFrames, packText, unpackFrames, unpackText } from "../../ts/formats/packed-text.ts";

const SEED = { seed: 1970 };

test("a name is packed two characters a word, and cut at six", () => {
  expect(packName("basic")).toEqual([0o4241, 0o6351, 0o4300]);
  expect(unpackSixbit(packName("LONGNAME"))).toBe("LONGNA");
});

test("an account is octal, whole or in halves", () => {
  expect(["110", "0110", "1,10", "[01,10]"].map(parseAccount)).toEqual([0o110, 0o110, 0o110, 0o110]);
  expect(["0", "8", "10000", "", "1,100", "-1"].filter(parseAccount)).toEqual([]);
});

describe("the date word", () => {
  test("counts 31 days to a month, from 1974", () => {
    expect(toDateWord({ year: 1975, month: 12, day: 25 })).toBe(0o1341);
    expect(formatDate(0o1341)).toBe("25-DEC-75");
  });

  test("takes any year, and keeps leap years leap", () => {
    for (let year = 1950; year < 2100; year++) {
      expect(fromDateWord(toDateWord({ year, month: 12, day: 31 }))).toEqual({
        year: foldYear(year),
        month: 12,
        day: 31,
      });
      expect(foldYear(year) % 4).toBe(year % 4);
    }
    expect(foldYear(1984)).toBe(1984);
  });

  test("follows the real calendar to the next day", () => {
    const after = (year: number, month: number, day: number) =>
      formatDate(addDays(toDateWord({ year, month, day }), 1));
    expect([after(1975, 2, 28), after(1976, 2, 28), after(1975, 12, 31)]).toEqual([
      "1-MAR-75",
      "29-FEB-76",
      "1-JAN-76",
    ]);
  });
});

describe("packed text", () => {
  test("is three frames in two words, filled out with 200", () => {
    const words = packText("*20\n");
    expect([...words.subarray(0, 2), ...words.subarray(-2), words.length]).toEqual([
      0o5253, 0o1260, 0o4010, 0o200, 256,
    ]);
  });

  test("has a rubout after a tab, CR LF after a line and a form feed after the page", () => {
    expect([...unpackFrames(packText("\tA\n")).subarray(0, 6)]).toEqual([0o211, 0o377, 0o301, 0o215, 0o212, 0o214]);
  });

  test("gives back any text and any frames", () => {
    const texts = fc.stringMatching(/^[ -~\t\f\n]{0,900}\n$/, { size: "max" });
    fc.assert(
      fc.property(texts, (text) => unpackText(packText(text)) === text),
      SEED,
    );
    const tapes = fc.uint8Array({ maxLength: 900, size: "max" });
    const survives = (frames: Uint8Array) =>
      unpackFrames(packFrames(frames)).every((frame, at) => frame === (frames[at] ?? 0o200));
    fc.assert(fc.property(tapes, survives), SEED);
  });
});

describe("a BASIC file", () => {
  test("is numbers, text and zero words, ended by 3777", () => {
    expect([...packBasic([{ number: 5, text: "REM" }])]).toEqual([0o5, 0o2205, 0o1540, 0, 0o3777]);
  });

  test("is made from a listing in any order and case", () => {
    const words = packBasic(parseListing('  20\tprint "a@"\n\n10 LET A=1\n'));
    expect(formatListing(unpackBasic([...words, 0o1234])!)).toBe('10 LET A=1\n20 PRINT "A@"\n');
  });

  test.each([
    ["10 END\nPRINT", "line 2: it has no line number"],
    ["2047 END", "line numbers run from 1 to 2046"],
    ["10 STOP\n10 END", "line 2: an earlier line is also numbered 10"],
    ['10 PRINT "{"', 'cannot hold "{"'],
    [`10 REM${"X".repeat(78)}`, "longer than 83"],
  ])("is not made from %j", (listing, cause) => {
    expect(() => parseListing(listing)).toThrow(cause);
  });

  test("is told from text, and from a file with no end", () => {
    expect([unpackBasic(packText("10 END\n")), unpackBasic([5, 0o2205, 0])]).toEqual([undefined, undefined]);
  });
});

test("an image is words in two bytes, low first, with SIMH's signature left off", () => {
  const bytes = wordsToImage(Uint16Array.of(0o7402, 1));
  expect([...bytes]).toEqual([0x02, 0x0f, 1, 0]);
  expect([...imageToWords(Buffer.concat([bytes, Buffer.from("simh".padEnd(512, "\xff"), "latin1")]))]).toEqual([
    0o7402, 1,
  ]);
});
