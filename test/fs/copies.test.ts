// A new disk made from another, and DEC's own disk as the judge of the format.
import { describe, expect, test } from "vitest";
import { Extension, packName, unpackSixbit } from "../../ts/formats/names.ts";
import { checkDisk, openImage } from "../../ts/fs/check.ts";
import { readContents } from "../../ts/fs/contents.ts";
import { formatToGet, fromHost, toHost } from "../../ts/fs/exchange/conversion.ts";
import { FileSystem } from "../../ts/fs/file-system.ts";
import { buildDisk } from "../../ts/fs/new-disk.ts";
import { repairDisk } from "../../ts/fs/repair.ts";
import { DEC_DISK } from "../../ts/node/media.ts";
import { pattern, smallDisk, valueOf } from "../support/disks.ts";
import { hasMedia, readMedia } from "../support/host.ts";

const GUEST = expect.objectContaining({ account: 0o1234, quotaWord: 0o77, files: [] });

/** Everything but where it lies. */
function contentsOf(words: Uint16Array) {
  return readContents(words).map((account) => ({
    ...account,
    files: account.files.map((file) => ({ ...file, file: undefined, words: (file.words as Uint16Array).join() })),
  }));
}

/** What decides how long work takes: each file's entry, and its segments. */
function placesOf(words: Uint16Array) {
  const files = new FileSystem(words);
  return valueOf(files.list(2)).map(({ file }) => [file.entry, valueOf(files.segments(file))]);
}

describe("a disk made from another", () => {
  /** A has left a hole at segments 5 to 7, before B. */
  function withHole(words: Uint16Array) {
    const files = new FileSystem(words);
    const [hole] = ["A", "B"].map((name) => valueOf(files.replace(2, packName(name), pattern(3), { date: 9 })));
    valueOf(files.remove(2, hole.file));
    return files;
  }

  test("keeps every segment and entry in its place, and the same holes", () => {
    const from = withHole(smallDisk());
    valueOf(from.removeAccount(0o1234));
    const copy = buildDisk({ from: from.words });
    expect(contentsOf(copy)).toEqual([...contentsOf(from.words), GUEST]);
    expect([placesOf(copy), checkDisk(copy).problems]).toEqual([[[0o30, [8, 9, 10]]], []]);
    const files = new FileSystem(copy);
    expect(valueOf(files.segments(valueOf(files.create(3, packName("C"), 0))))).toEqual([4]);
  });

  test("is packed afresh if the other is as large, or wastes room", () => {
    const wasteful = withHole(smallDisk()).words;
    wasteful[36 * 4096 + 256 + 0o301] = 5;
    for (const from of [withHole(buildDisk()).words, wasteful]) {
      const copy = buildDisk({ from });
      expect(contentsOf(copy)).toEqual(contentsOf(from));
      expect([placesOf(copy), checkDisk(copy).problems]).toEqual([[[0o10, [5, 6, 7]]], []]);
    }
  });
});

describe.skipIf(!hasMedia(DEC_DISK))("DEC's disk", () => {
  const decDisk = () => openImage(readMedia(DEC_DISK));

  test("checks clean, and holds what DEC's CAT lists", () => {
    const files = new FileSystem(decDisk());
    expect(checkDisk(files.words).problems).toEqual([]);
    expect([files.jobLimit, files.freeSegments, valueOf(files.list(2)).length]).toEqual([20, 103, 24]);
    expect(valueOf(files.lookup(0o110, 2, packName("BASIC")))).toMatchObject({
      extension: Extension.SAV,
      segments: 38,
    });
  });

  test("gives each of its files to the host, in a form that can be put back", () => {
    const files = readContents(decDisk()).flatMap((account) => account.files);
    // A work file, and one that is marked as text but holds none.
    const notText = ["BAS100", "UGG"];
    for (const { name, words, extension = 0 } of files) {
      const format = formatToGet("a", extension);
      const get = (stored: ArrayLike<number>) => Buffer.from(toHost(stored as Uint16Array, extension, format));
      if (notText.includes(unpackSixbit(name))) {
        expect(() => get(words)).toThrow("it is not text");
        continue;
      }
      const again = get(fromHost({ path: "a", bytes: get(words) }, format).words);
      expect(again.toString("latin1").trimEnd()).toBe(get(words).toString("latin1").trimEnd());
    }
  });

  test("is copied exactly, and loses nothing in a repair", () => {
    const [original, copy] = [decDisk(), buildDisk({ from: decDisk() })];
    expect(contentsOf(copy)).toEqual([...contentsOf(original), GUEST]);
    expect([placesOf(copy), checkDisk(copy).problems]).toEqual([placesOf(original), []]);
    expect(contentsOf(repairDisk(checkDisk(original)).words)).toEqual(contentsOf(original));
  });
});
