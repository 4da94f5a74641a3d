import { describe, expect, test } from "vitest";
import { packName, packPassword } from "../../ts/formats/names.ts";
import { checkDisk } from "../../ts/fs/check.ts";
import { FileSystem } from "../../ts/fs/file-system.ts";
import { buildDisk } from "../../ts/fs/new-disk.ts";
import { faultOf, pattern, same, smallDisk, valueOf } from "../support/disks.ts";

const OWNER = 0o1234;
const COLLEAGUE = 0o1235;
const STRANGER = 0o1334;
const NAME = packName("PROG");
const TODAY = { date: 0o1341 };

function withFile(segments = 1) {
  const files = new FileSystem(smallDisk());
  return { files, file: valueOf(files.replace(OWNER, NAME, pattern(segments), TODAY)).file };
}

test("a new disk has 24 swap tracks, and its directories in the first segments of track 29", () => {
  const words = buildDisk();
  const files = new FileSystem(words);
  // 227 tracks of 16 segments, less the reserved last one and four directories.
  expect([words.length, words[4096 + 0o157], files.jobLimit, files.freeSegments]).toEqual([4 * 262_144, 29, 24, 3627]);
  expect([...words.subarray(4096 + 0o7250, 4096 + 0o7253)]).toEqual([0o7777, 3627, 0o7400]);
  expect([...words.subarray(29 * 4096 + 8, 29 * 4096 + 11)]).toEqual([1, ...packPassword("BOSS")]);
  expect(valueOf(files.accounts()).map(({ account, password, quota }) => [account, password, quota])).toEqual([
    [1, "BOSS", 10],
    [2, "LIBR", 1575],
    [3, "OPER", 1575],
    [OWNER, "ABCD", 1575],
  ]);
});

describe("protection", () => {
  test.each([
    [0o00, "write", "write", "write"],
    [0o12, "write", "read", "read"],
    [0o01, "write", "write", "protected"],
    [0o02, "write", "write", "read"],
    [0o04, "write", "protected", "write"],
    [0o10, "write", "read", "write"],
    [0o20, "read", "write", "write"],
    [0o37, "read", "protected", "protected"],
  ])("%i gives the owner %s, the project %s and others %s", (protection, ...expected) => {
    const { files, file } = withFile();
    valueOf(files.protect(OWNER, file, protection));
    const access = [OWNER, COLLEAGUE, STRANGER, 1].map((actor) => {
      const found = files.lookup(actor, OWNER, NAME);
      return found.ok ? (found.value.writable ? "write" : "read") : found.fault;
    });
    expect(access).toEqual([...expected, "write"]);
  });

  test("against the owner stops replacing, renaming and removing", () => {
    const { files, file } = withFile();
    valueOf(files.protect(OWNER, file, 0o20));
    const attempts = [files.create(OWNER, NAME, 0), files.replace(OWNER, NAME, [], TODAY), files.remove(OWNER, file)];
    expect([...attempts, files.rename(OWNER, file, packName("B"))].map(faultOf)).toEqual(Array(4).fill("protected"));
  });

  test("is the owner's alone to change, and is set with the extension", () => {
    const { files, file } = withFile();
    expect([COLLEAGUE, 1].map((actor) => faultOf(files.protect(actor, file, 0)))).toEqual(["protected", "protected"]);
    valueOf(files.protect(OWNER, file, 0o1157));
    expect(valueOf(files.info(file))).toMatchObject({ extension: 4, protection: 0o17, protectionWord: 0o1017 });
  });
});

describe("a directory", () => {
  test("is a read-only file of account 1, which only its owner and the manager can open", () => {
    const { files } = withFile();
    const name = valueOf(files.directoryName(OWNER));
    const { file, writable } = valueOf(files.lookup(OWNER, 1, name));
    const words = valueOf(files.read(file));
    expect([...words.subarray(words[3], words[3] + 7)]).toEqual([...NAME, 0, 0o12, 1, TODAY.date]);
    expect([writable, valueOf(files.lookup(1, 1, name)).writable]).toEqual([false, false]);
    const attempts = [files.lookup(2, 1, name), files.lookup(OWNER, 1, [OWNER, 0, 0]), files.extend(file, 1)];
    expect(attempts.map(faultOf)).toEqual(["notFound", "notFound", "protected"]);
  });

  test("holds 111 files, and the master directory 111 accounts", () => {
    const files = new FileSystem(smallDisk());
    const made = Array.from({ length: 112 }, (_, index) => faultOf(files.create(OWNER, packName(`F${index}`), 0)));
    expect(made).toEqual([...Array(111).fill(undefined), "directoryFull"]);
    const added = Array.from({ length: 108 }, (_, index) => faultOf(files.addAccount(0o100 + index, [0, 0], 1)));
    expect(added).toEqual([...Array(107).fill(undefined), "directoryFull"]);
    expect(checkDisk(files.words).problems).toEqual([]);
  });

  test("that loops is refused, and left as it is", () => {
    const { files, file } = withFile();
    files.words[files.segmentAddress(4) + file.entry + 3] = file.entry;
    const before = files.words.slice();
    const attempts = [files.list(OWNER), files.lookup(OWNER, OWNER, packName("B")), files.create(OWNER, NAME, 0)];
    expect(attempts.map(faultOf)).toEqual(Array(3).fill("badDirectory"));
    expect(same(files.words, before)).toBe(true);
  });
});

test("a quota may be passed by the grace amount, but no file may be started there", () => {
  const { files, file } = withFile(24);
  valueOf(files.setAccount(OWNER, { quotaWord: 1 }));
  expect(valueOf(files.extend(file, 1))).toEqual({ aboveQuota: false, crossedQuota: false });
  expect(faultOf(files.create(OWNER, packName("B"), 0))).toBe("directoryFull");
  expect(valueOf(files.extend(file, 1))).toEqual({ aboveQuota: true, crossedQuota: true });
  expect(faultOf(files.extend(file, 10))).toBe("overQuota");
  expect(valueOf(files.extend(file, 9))).toEqual({ aboveQuota: true, crossedQuota: false });
});

test("a file that fills the disk can be replaced by one of its size, and survives an attempt at more", () => {
  const { files } = withFile(440);
  const size = 440 + files.freeSegments;
  valueOf(files.replace(OWNER, NAME, pattern(size, 2), TODAY));
  expect(faultOf(files.replace(OWNER, NAME, pattern(size + 1, 3), TODAY))).toBe("diskFull");
  expect(same(valueOf(files.read(valueOf(files.lookup(OWNER, OWNER, NAME)).file)), pattern(size, 2))).toBe(true);
});

test("a new segment holds nothing of the file that had it before", () => {
  const { files, file } = withFile(3);
  const segments = valueOf(files.segments(file));
  valueOf(files.remove(OWNER, file));
  const other = valueOf(files.create(2, NAME, 0));
  valueOf(files.extend(other, 2));
  expect(valueOf(files.segments(other))).toEqual(segments);
  expect(Math.max(...valueOf(files.read(other)))).toBe(0);
});

test("the manager adds an account by creating a file, and removes an empty one by reducing it", () => {
  const files = new FileSystem(smallDisk());
  const name = [0o77, ...packPassword("PW")] as const;
  const directory = valueOf(files.create(1, name, 0));
  expect(
    [files.authenticate(0o77, packPassword("PW")), files.authenticate(0o77, packPassword("PX"))].map(faultOf),
  ).toEqual([undefined, "notFound"]);
  expect(faultOf(files.create(1, name, 0))).toBe("badName");
  const file = valueOf(files.create(0o77, NAME, 0));
  expect(faultOf(files.reduce(directory, 1))).toBe("protected");
  valueOf(files.remove(0o77, file));
  expect(valueOf(files.reduce(directory, 1)).removed).toBe(true);
  expect([files.account(0o77), files.removeAccount(1)].map(faultOf)).toEqual(["notFound", "inUse"]);
});

test("times are charged in units of 6.4 and 51.2 seconds, until they are reset", () => {
  const files = new FileSystem(smallDisk());
  valueOf(files.charge(OWNER, { cpuTicks: 700, deviceTicks: 2600 }));
  expect(valueOf(files.account(OWNER))).toMatchObject({ cpuSeconds: 64, deviceSeconds: 256 });
  valueOf(files.resetAccounting());
  expect(valueOf(files.account(OWNER))).toMatchObject({ cpuSeconds: 0, deviceSeconds: 0 });
});

describe("what the Monitor is told, to time an operation", () => {
  /** `4` is a visit to segment 4, and `4w` one that wrote. */
  const visits = (files: FileSystem) =>
    files
      .takeTouched()
      .directory.map(({ segment, written }) => `${segment}${written ? "w" : ""}`)
      .join(" ");

  /** Fifteen files fill all but one block of segment 4. F15's entry has that, and its list is in segment 21. */
  function withTwoSegments() {
    const files = new FileSystem(smallDisk());
    const refs = Array.from({ length: 18 }, (_, index) => valueOf(files.create(OWNER, packName(`F${index}`), 0)));
    files.takeTouched();
    return { files, refs };
  }

  test("counts the segments taken, and shows that a refusal read but wrote nothing", () => {
    const { files } = withFile(2);
    expect(files.takeTouched()).toMatchObject({ segmentsAllocated: 2, allocationChanged: true });
    expect(files.takeChanged()).toBe(true);
    expect(faultOf(files.replace(OWNER, NAME, pattern(500), TODAY))).toBe("diskFull");
    const directory = [{ segment: 4, written: false }];
    expect(files.takeTouched()).toMatchObject({ directory, segmentsAllocated: 0, allocationChanged: false });
    expect(files.takeChanged()).toBe(false);
  });

  test("a search goes down the chain only as far as the name, and never to the master directory", () => {
    const { files } = withTwoSegments();
    files.lookup(OWNER, OWNER, packName("F3"));
    // The header, and four entries.
    expect(files.takeTouched().directory).toEqual([{ segment: 4, blocks: 5, written: false }]);
    files.lookup(OWNER, OWNER, packName("F17"));
    expect(visits(files)).toBe("4 21");
  });

  test("a new entry goes into the segment at hand, though an earlier one has room", () => {
    const { files, refs } = withTwoSegments();
    valueOf(files.remove(OWNER, refs[0]));
    files.takeTouched();
    expect(valueOf(files.create(OWNER, NAME, 0)).entry).toBeGreaterThan(256);
    expect(visits(files)).toBe("4 21w");
  });

  test("an entry is cleared, then unlinked by a search from the header, and then its list is cleared", () => {
    const { files, refs } = withTwoSegments();
    valueOf(files.remove(OWNER, refs[16]));
    expect(visits(files)).toBe("21w 4w 21w");
  });
});

test("the login message is at word 7600 of track 0", () => {
  const files = new FileSystem(smallDisk());
  files.loginMessage = "HI\r\n";
  expect([...files.words.subarray(0o7600, 0o7605), files.loginMessage]).toEqual([
    0o310,
    0o311,
    0o215,
    0o212,
    0,
    "HI\r\n",
  ]);
});
