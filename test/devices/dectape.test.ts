import { expect, test } from "vitest";
import { DECTAPE_BLOCK_WORDS } from "../../ts/formats/dectape-image.ts";
import { MILLISECOND, SECOND } from "../../ts/formats/time.ts";
import type { Machine } from "../../ts/machine/machine.ts";
import { timeOfSkip, waitingMachine } from "./waiting-machine.ts";

const [DTRA, DTXA, DTLA, DTSF, DTRB] = [0o6761, 0o6764, 0o6766, 0o6771, 0o6772];
const [UNIT_1, REVERSE, GO, SEARCH, READ, WRITE] = [0o1000, 0o400, 0o200, 0o10, 0o20, 0o40];
const [END_ZONE_ERROR, SELECT_ERROR, TIMING_ERROR, FLAG] = [0o5000, 0o4400, 0o4100, 0o1];
const BUFFER = 0o1000;
const LINE = 100_000 / 3;
const BLOCK = 576 * LINE;

function mounted(options = {}) {
  const machine = waitingMachine();
  for (const unit of [0, 1]) machine.dectapes[unit].mount([], options);
  return machine;
}

/** Gives the next block number that passes, and when it does. */
function search(machine: Machine, status = 0) {
  machine.load(0o7754, [0, BUFFER]);
  machine.iot(DTLA, status | GO | SEARCH);
  const at = Number(timeOfSkip(machine, DTSF));
  return { block: machine.read(BUFFER), at };
}

function searchFor(machine: Machine, block: number, status = 0) {
  for (let found = search(machine, status); ; found = search(machine, status)) if (found.block === block) return found;
}

function move(machine: Machine, task: number, words: number) {
  machine.load(0o7754, [-words, BUFFER - 1]);
  machine.iot(DTXA, SEARCH ^ task);
  timeOfSkip(machine, DTSF);
}

test("a new tape comes up to speed in 150 ms, and then a block passes every 19.2 ms", () => {
  const machine = mounted();
  // It is mounted 6000 lines short, and covers half as much ground while it gathers speed.
  const first = (6000 + 12) * LINE + 75e6;
  for (const block of [0, 1, 2]) {
    expect(search(machine)).toEqual({ block, at: expect.closeTo(first + block * BLOCK, -1) });
  }
});

test("a turnaround takes 200 ms, and full speed returns where it began", () => {
  const machine = mounted();
  searchFor(machine, 20);
  const turned = Number(machine.now);
  // The turn began 12 lines into block 20, and the number of block 19 is 12 lines into that from its other end.
  expect(search(machine, REVERSE)).toEqual({ block: 19, at: expect.closeTo(turned + 200e6 + 24 * LINE, -5) });
});

test("a unit that is deselected keeps moving, and one that is stopped coasts for 100 ms", () => {
  const machine = mounted();
  searchFor(machine, 0);
  machine.iot(DTLA, UNIT_1);
  machine.runFor(BigInt(Math.round(100.5 * BLOCK)));
  expect(search(machine).block).toBe(101);
  machine.iot(DTLA, 0);
  machine.runFor(99n * MILLISECOND);
  expect(machine.dectapes[0].atRest).toBe(false);
  machine.runFor(2n * MILLISECOND);
  expect(machine.dectapes[0].atRest).toBe(true);
});

test("a short write fills its block with zeros, and reads in reverse as the obverse complement", () => {
  const machine = mounted();
  const block = machine.dectapes[0].words.subarray(3 * DECTAPE_BLOCK_WORDS, 4 * DECTAPE_BLOCK_WORDS + 1).fill(0o7777);
  searchFor(machine, 3);
  machine.load(BUFFER, [0o1234, 0o5670]);
  move(machine, WRITE, 2);
  expect([...block]).toEqual([0o1234, 0o5670, ...new Array(127).fill(0), 0o7777]);
  expect([machine.dectapes[0].written, machine.dectapes[1].written]).toEqual([true, false]);

  searchFor(machine, 6);
  searchFor(machine, 3, REVERSE);
  move(machine, READ, DECTAPE_BLOCK_WORDS);
  expect([...machine.readBlock(BUFFER + 126, 3)]).toEqual([0o7777, 0o7012, 0o3456]);
});

test("the end zone is an error that stops the tape", () => {
  const machine = mounted();
  machine.iot(DTLA, GO);
  const at = Number(timeOfSkip(machine, DTSF));
  expect(at).toBeCloseTo(6000 * LINE + 75e6 + 1474 * BLOCK, -1);
  expect([machine.iot(DTRB), machine.iot(DTRA)]).toEqual([END_ZONE_ERROR, 0]);
});

test("a flag that is left up until the next block is a timing error", () => {
  const machine = mounted();
  search(machine);
  machine.runFor(SECOND);
  expect(machine.iot(DTRB)).toBe(TIMING_ERROR | FLAG);
});

test.each([
  ["an empty unit", 0o2000 | GO],
  ["writing on a locked tape", GO | WRITE],
  ["function 6", GO | 0o60],
])("%s is a select error", (_, status) => {
  const machine = mounted({ locked: true });
  machine.iot(DTLA, status);
  expect(machine.iot(DTRB)).toBe(SELECT_ERROR);
});

test("taking off a moving tape is a select error", () => {
  const machine = mounted();
  search(machine);
  machine.dectapes[0].unmount();
  expect(machine.iot(DTRB)).toBe(SELECT_ERROR | FLAG);
});
