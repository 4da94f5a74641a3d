import { describe, expect, test } from "vitest";
import { PLATTER_WORDS } from "../../ts/formats/disk-image.ts";
import { SECOND } from "../../ts/formats/time.ts";
import type { Machine } from "../../ts/machine/machine.ts";
import { ENGINES } from "../../ts/machine/settings.ts";
import { MICROSECOND, skips, timeOfSkip, waitingMachine } from "./waiting-machine.ts";

const [DCMA, DMAR, DMAW, DIML, DIMA, DFSE, DFSC] = [0o6601, 0o6603, 0o6605, 0o6615, 0o6616, 0o6621, 0o6622];
const [DMAC, DXAL, DXAC] = [0o6626, 0o6643, 0o6645];
const [PHOTOCELL, WRITE_LOCKED, ON_ERROR, ON_PHOTOCELL, NO_PLATTER] = [0o4000, 0o1000, 0o400, 0o200, 0o2];
const BUFFER = 0o11000;
const WORDS = [0o1111, 0o2222, 0o3333, 0o4444];
const LOCK_WORDS = 16_384;

/** When a word of a track has passed the head, in the given turn. */
const passed = (turn: bigint, word: bigint) => (turn * SECOND) / 30n + (400n + 16n * (word + 1n)) * MICROSECOND;
const errors = (machine: Machine) => machine.iot(DIMA) & (WRITE_LOCKED | NO_PLATTER);

/** Moves four words to or from the buffer. Gives the time at which it is done. */
function transfer(machine: Machine, instruction: number, address: number, status = 0) {
  machine.load(0o7750, [-WORDS.length, BUFFER - 1]);
  machine.iot(DIML, status | 0o10);
  machine.iot(DXAL, address >> 12);
  machine.iot(instruction, address);
  return timeOfSkip(machine, DFSC);
}

describe.each(ENGINES)("%s", (engine) => {
  function loaded(platters = 4) {
    const machine = waitingMachine({ engine, platters });
    machine.load(BUFFER, WORDS);
    return machine;
  }

  test("a transfer waits for its first word, and for another turn if that comes within 258 µs", () => {
    expect(transfer(loaded(), DMAW, 1000)).toBe(passed(0n, 1003n));
    const late = loaded();
    late.runUntil(passed(0n, 999n) - 250n * MICROSECOND);
    expect(transfer(late, DMAW, 1000)).toBe(passed(1n, 1003n));
    expect(late.stolenNanoseconds).toBe(4n * 4500n);
  });

  test("it passes from one platter to the next with no lost turn", () => {
    const machine = loaded();
    expect(transfer(machine, DMAW, PLATTER_WORDS - 2)).toBe(passed(1n, 1n));
    expect([...machine.disk.words.subarray(PLATTER_WORDS - 2, PLATTER_WORDS + 2)]).toEqual(WORDS);
    expect([machine.iot(DXAC), machine.iot(DMAC), errors(machine)]).toEqual([0o100, 2, 0]);
  });

  test("an absent platter is an error that reads zeros, and the transfer runs on to done", () => {
    const machine = loaded(1);
    machine.disk.words.fill(0o7777);
    expect(transfer(machine, DMAR, PLATTER_WORDS - 2, ON_ERROR)).toBe(passed(1n, 1n));
    expect([...machine.readBlock(BUFFER, 4)]).toEqual([0o7777, 0o7777, 0, 0]);
    expect([errors(machine), skips(machine, DFSE), machine.nextRequest()?.device]).toEqual([NO_PLATTER, true, "disk"]);
    machine.iot(DXAL, 0);
    expect([errors(machine), machine.nextRequest()]).toEqual([0, undefined]);
  });

  test("a write lock guards its own 16K words, and does not hinder reading", () => {
    const machine = loaded();
    machine.disk.writeLocks = 0b10;
    transfer(machine, DMAW, LOCK_WORDS - 2);
    expect([...machine.disk.words.subarray(LOCK_WORDS - 2, LOCK_WORDS + 2)]).toEqual([0o1111, 0o2222, 0, 0]);
    expect([errors(machine), machine.nextRequest()]).toEqual([WRITE_LOCKED, undefined]);
    machine.disk.words[LOCK_WORDS] = 0o55;
    transfer(machine, DMAR, LOCK_WORDS);
    expect([machine.read(BUFFER), errors(machine)]).toEqual([0o55, 0]);
  });
});

test("DCMA abandons a transfer", () => {
  const machine = waitingMachine();
  machine.iot(DMAR);
  machine.iot(DCMA);
  expect([timeOfSkip(machine, DFSC), machine.stolenNanoseconds]).toEqual([undefined, 0n]);
});

test("the photocell is lit, and can interrupt, for the first 80 µs of each turn", () => {
  const machine = waitingMachine();
  machine.iot(DIML, ON_PHOTOCELL);
  const changes = [1, 2, 3].map(() => {
    const due = machine.nextEventAt;
    machine.runUntil(due);
    return [due, machine.iot(DIMA) & PHOTOCELL, machine.nextRequest()?.device];
  });
  expect(changes).toEqual([
    [80n * MICROSECOND, 0, undefined],
    [SECOND / 30n, PHOTOCELL, "disk"],
    [SECOND / 30n + 80n * MICROSECOND, 0, undefined],
  ]);
});
