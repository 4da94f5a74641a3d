import { describe, expect, test } from "vitest";
import { SECOND } from "../../ts/formats/time.ts";
import { parseDialogue } from "../../ts/lab/dialogue.ts";
import { playDialogue } from "../../ts/lab/play.ts";
import type { Machine } from "../../ts/machine/machine.ts";
import { Panel } from "../../ts/machine/panel.ts";
import { readProfile } from "../../ts/machine/profile.ts";
import { ENGINES } from "../../ts/machine/settings.ts";
import { loadProgram } from "../support/bare.ts";
import { testSystem } from "../support/dialogue.ts";
import { diskWithPrograms } from "../support/programs.ts";

const CYCLE = 1500;

const SUM = `
*10
INDEX,  TABLE-1
*200
LOOP,   TAD I INDEX
CALL,   JMS TWICE
        ISZ COUNT
        JMP LOOP
STORE,  DCA TOTAL
        HLT
TWICE,  0
        CLL RAL
        JMP I TWICE
COUNT,  -3
TOTAL,  0
TABLE,  1;2;3
$`;

/** Computes and prints under clock interrupts, while the disk reads into field 1. */
const BUSY = `
*0
        0
        6133
        NOP
        TCF
        ISZ TICKS
        ION
        JMP I 0
*20
TICKS,  0
*200
        6131
        ION
AGAIN,  CLA
        TAD (10
        6615
        6603
WORK,   TAD SEED
        RAL
        TAD (1357
        7425            / MQL MUY
        23
        MQA
        DCA SEED
        6622
        JMP WORK
        TLS
        JMP AGAIN
SEED,   1
$`;

describe.each(ENGINES)("%s", (engine) => {
  const ways: Record<string, (machine: Machine) => unknown> = {
    lamps: (machine) => new Panel(machine),
    profile: ({ observer }) => observer.profile(true),
    trace: ({ observer }) => observer.trace(() => {}),
    breakpoint: ({ observer }) => observer.setBreakpoint(0o5000),
    watchpoint: ({ observer }) => observer.setWatchpoint(0o5000, "any"),
  };

  test.each(Object.keys(ways))("observing by %s changes no result", (way) => {
    const [plain, observed] = [undefined, ways[way]].map((observe) => {
      const { machine, at } = loadProgram(BUSY, { engine, eae: true, platters: 1 });
      observe?.(machine);
      machine.runUntil(SECOND / 4n);
      expect(machine.read(at.TICKS)).toBeGreaterThanOrEqual(30);
      expect(machine.stolenNanoseconds).toBeGreaterThan(0n);
      const { records, core } = machine.snapshot();
      return { records, core: core.join() };
    });
    expect(observed).toEqual(plain);
  });
});

test("a panel changes nothing on a system that swaps, and its lamps account for all of the time", () => {
  const dialogue = parseDialogue("spin", String.raw`{"steps": [{"send": "R SPIN\r"}, {"send": "\u0003"}]}`);
  const [plain, lit] = [false, true].map((isLit) => {
    const system = testSystem({ disk: diskWithPrograms(), core: 12 });
    const panel = isLit ? new Panel(system.machine) : undefined;
    const started = system.now;
    const result = playDialogue(system, dialogue, { users: 2 });
    if (panel) expect(panel.takeLampTimes().run / Number(system.now - started)).toBeCloseTo(1, 6);
    return { result, instructions: system.machine.instructions, stolen: system.machine.stolenNanoseconds };
  });
  expect(plain.instructions).toBeGreaterThan(100_000n);
  expect(lit).toEqual(plain);
});

test("a breakpoint halts before its instruction, each time round", () => {
  const { machine, at } = loadProgram(SUM);
  machine.observer.setBreakpoint(at.CALL);
  const sums = [1, 2, 3].map(() => {
    machine.halted = false;
    expect(machine.runFor(SECOND)).toBe("halt");
    expect(machine.observer.hit).toEqual({ kind: "breakpoint", address: at.CALL });
    return machine.ac;
  });
  expect(sums).toEqual([1, 2 + 2, 8 + 3]);
  machine.halted = false;
  machine.runFor(SECOND);
  expect([machine.observer.hit, machine.read(at.TOTAL)]).toEqual([undefined, 22]);
});

test("a breakpoint in a waiting loop is not jumped over", () => {
  const { machine } = loadProgram("*200\nKSF\nJMP .-1\n$");
  machine.observer.setBreakpoint(0o200);
  machine.runFor(SECOND);
  expect(machine.instructions).toBe(2n);
});

test("watchpoints see writes, reads when asked, and data breaks", () => {
  const { machine, at } = loadProgram(SUM);
  machine.observer.setWatchpoint(at.TOTAL);
  machine.observer.setWatchpoint(at.TABLE);
  machine.observer.setWatchpoint(at.TABLE + 1, "any");
  machine.runFor(SECOND);
  expect([machine.observer.hit, machine.pc]).toEqual([{ kind: "read", address: at.TABLE + 1 }, at.CALL]);
  machine.halted = false;
  machine.runFor(SECOND);
  expect([machine.observer.hit, machine.pc]).toEqual([{ kind: "write", address: at.TOTAL }, at.STORE + 1]);

  const reading = loadProgram(BUSY, { eae: true }).machine;
  reading.observer.setWatchpoint(0o10005);
  reading.runFor(SECOND);
  expect([reading.observer.hit, reading.read(0o7751)]).toEqual([{ kind: "write", address: 0o10005 }, 5]);
});

test("the panel deposits, examines and starts a program", () => {
  const { machine } = loadProgram("$");
  const panel = new Panel(machine);
  panel.loadAddress(0o300, 1);
  for (machine.switches of [0o7001, 0o7402]) panel.deposit();
  panel.loadAddress(0o300, 1);
  expect(panel.examine()).toBe(0o7001);
  expect(panel.reading).toMatchObject({ memoryAddress: 0o10300, memoryBuffer: 0o7001, pc: 0o301, run: false });
  panel.loadAddress(0o300, 1);
  panel.start();
  machine.runFor(SECOND);
  expect(panel.reading).toMatchObject({ ac: 1, pc: 0o302, instructionField: 1, opcode: "opr", run: false });
});

test("single step shows each memory cycle with MA and MB", () => {
  const { machine, at } = loadProgram(SUM);
  const panel = new Panel(machine);
  const cycles = Array.from({ length: 5 }, () => panel.stepCycle());
  expect(cycles.map(({ state, memoryAddress, memoryBuffer, ac }) => [state, memoryAddress, memoryBuffer, ac])).toEqual([
    ["fetch", at.LOOP, 0o1410, 0],
    ["defer", at.INDEX, at.TABLE, 0],
    ["execute", at.TABLE, 1, 1],
    ["fetch", at.CALL, machine.read(at.CALL), 1],
    ["execute", at.TWICE, at.CALL + 1, 1],
  ]);
  expect(machine.now).toBe(BigInt(5 * CYCLE));
});

test("single step shows the three cycles of a data break", () => {
  const { machine } = loadProgram("*200\n6603\nJMP .\n*7750\n-1\n2777\n$");
  machine.disk.words[0] = 0o1234;
  const panel = new Panel(machine);
  const shown = Array.from({ length: 400 }, () => panel.stepCycle()).filter(({ state }) => state !== "fetch");
  expect(shown.map(({ state, memoryAddress, memoryBuffer }) => [state, memoryAddress, memoryBuffer])).toEqual([
    ["wordCount", 0o7750, 0],
    ["currentAddress", 0o7751, 0o3000],
    ["break", 0o3000, 0o1234],
  ]);
});

test("each lamp's time is what the program held it lit", () => {
  // AC's last bit is on for the ISZ's two cycles and the IAC's one, of five.
  const { machine } = loadProgram("*200\nIAC\nISZ 20\nCLA\nJMP 200\n$");
  const panel = new Panel(machine);
  machine.runUntil(BigInt(100 * 5 * CYCLE));
  const { run, ac, state, opcode } = panel.takeLampTimes();
  expect([run, ac[11], ac[0], state.execute, opcode.isz]).toEqual([500, 300, 0, 100, 200].map((n) => n * CYCLE));
  expect(panel.takeLampTimes().run).toBe(0);
});

test("the profile gives each address and routine its cycles", () => {
  const { machine, at } = loadProgram(SUM);
  machine.observer.profile(true);
  machine.runFor(SECOND);
  const { nanoseconds, addresses, routines } = readProfile(machine.observer);
  expect(nanoseconds).toBe(Number(machine.now));
  expect(addresses[0]).toEqual({ address: at.LOOP, count: 3, nanoseconds: 3 * 3 * CYCLE });
  const twice = 3 * (1 + 2) * CYCLE;
  expect(routines).toEqual([
    { entry: null, calls: 0, ownNanoseconds: nanoseconds - twice, totalNanoseconds: nanoseconds },
    { entry: at.TWICE, calls: 3, ownNanoseconds: twice, totalNanoseconds: twice },
  ]);
});
