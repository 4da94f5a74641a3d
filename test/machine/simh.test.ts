// Core full of random instructions, run in short bursts on our 8/E and on SIMH's.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeBin } from "../../ts/formats/paper-tape.ts";
import { octal } from "../../ts/formats/words.ts";
import init from "../../ts/machine/core.ts";
import { Machine } from "../../ts/machine/machine.ts";
import { ENGINES, type Engine } from "../../ts/machine/settings.ts";
import { isOnPath, scratchFolder } from "../support/host.ts";

await init();

const SEEDS = Number(process.env.TSS8_SIMH_SEEDS ?? 2);
const CORE_WORDS = 32_768;
const BURSTS = 2500;
const LONGEST_BURST = 40;
const SWITCHES = 0o5252;
const CINT = 0o6204;
/** SIMH's names for them, and ours. */
const REGISTERS = {
  PC: "programAddress",
  DF: "dataField",
  L: "link",
  AC: "ac",
  MQ: "mq",
  SC: "stepCounter",
  UF: "userMode",
  ION: "interruptsOn",
} as const;

const anyWord = fc.nat(0o7777);
const withBits = (base: number, bits: number) => anyWord.map((word) => base | (word & bits));
/** Operates and the processor's own IOTs have more cases than their share of the codes. */
const anyInstruction = fc.oneof(
  { weight: 8, arbitrary: anyWord },
  { weight: 4, arbitrary: withBits(0o7000, 0o777) },
  { weight: 1, arbitrary: withBits(0o6200, 0o77) },
  { weight: 1, arbitrary: withBits(0o6000, 0o7) },
  { weight: 1, arbitrary: fc.constantFrom(0o7431, 0o7447, 0o6264, 0o6204, 0o1410, 0o3417, 0, 0o4000, 0o7777) },
);

const anyStart = fc.record({ address: fc.nat(CORE_WORDS - 1), userMode: fc.nat(5).map((n) => n === 1) });

interface Start {
  address: number;
  userMode: boolean;
}

interface Burst extends Start {
  instructions: bigint;
  endsAt: bigint;
}

/** Not a halt, a device's IOT, or one of the differences that docs/accuracy.md lists. */
function isComparable(instruction: number, ac: number): boolean {
  if ((instruction & 0o7403) === 0o7402) return false;
  if ((instruction & 0o7000) !== 0o6000) return true;
  if (instruction === 0o6005) return (ac & 0o2000) === 0;
  return instruction <= 0o6007 || ((instruction & 0o7700) === 0o6200 && (instruction & 7) <= 4);
}

/** SIMH takes an interrupt and the instruction at 1 in a single step. */
function canStep(machine: Machine): boolean {
  const { userMode, interruptsOn, programAddress, ac } = machine;
  if (interruptsOn && !isComparable(machine.read(1), ac)) return false;
  return userMode || isComparable(machine.read(programAddress), ac);
}

function machineWith(core: number[], engine: Engine): Machine {
  const machine = new Machine({ model: "8e", eae: true, clock: "none", engine });
  machine.load(0, core);
  machine.switches = SWITCHES;
  return machine;
}

function begin(machine: Machine, { address, userMode }: Start): void {
  Object.assign(machine, { instructionField: address >> 12, pc: address, userMode });
  machine.write(1, CINT);
}

/** A rehearsal finds how far each burst can go. */
function planBursts(core: number[], starts: Start[]): Burst[] {
  const machine = machineWith(core, "interpreter");
  return starts.map((start) => {
    const before = machine.instructions;
    begin(machine, start);
    while (machine.instructions - before < LONGEST_BURST && canStep(machine)) {
      const counted = machine.instructions;
      while (machine.instructions === counted) machine.step();
    }
    return { ...start, instructions: machine.instructions - before, endsAt: machine.now };
  });
}

/** The registers after each burst, and then all of core. */
function onOurs(core: number[], bursts: Burst[], engine: Engine): number[] {
  const machine = machineWith(core, engine);
  const registers = bursts.flatMap((burst) => {
    begin(machine, burst);
    machine.runUntil(burst.endsAt);
    return Object.values(REGISTERS).map((name) => Number(machine[name]));
  });
  return [...registers, ...machine.readBlock(0, CORE_WORDS)];
}

function onSimh(core: number[], bursts: Burst[]): number[] {
  const folder = scratchFolder();
  writeFileSync(join(folder, "core.bin"), writeBin(core.map((word, address) => ({ address, word }))));
  const commands = bursts.flatMap(({ address, userMode, instructions }) => [
    `deposit PC ${octal(address)}`,
    `deposit IB ${address >> 12}`,
    `deposit UF,UB ${Number(userMode)}`,
    `deposit 1 ${octal(CINT)}`,
    ...(instructions > 0 ? [`step ${instructions}`] : []),
    `examine ${Object.keys(REGISTERS).join()}`,
  ]);
  const script = ["set cpu eae", "set cpu 32k", "load core.bin", `deposit SR ${octal(SWITCHES)}`, ...commands];
  writeFileSync(join(folder, "script"), [...script, "examine 0-77777", "quit", ""].join("\n"));
  const { stdout } = spawnSync("pdp8", ["script"], { cwd: folder, encoding: "utf8", maxBuffer: 1 << 26 });
  return [...stdout.matchAll(/^\w+:\t([0-7]+)$/gm)].map(([, digits]) => parseInt(digits, 8));
}

function firstDifference(ours: number[], theirs: number[], bursts: Burst[]): string | undefined {
  const at = ours.findIndex((value, index) => value !== theirs[index]);
  if (at < 0) return undefined;
  const names = Object.keys(REGISTERS);
  const burst = Math.floor(at / names.length);
  const place = bursts[burst]
    ? `${names[at % names.length]} after burst ${burst}`
    : `word ${octal(at - bursts.length * names.length)}`;
  return `${place} is ${octal(ours[at])}, and ${theirs[at]?.toString(8)} on SIMH`;
}

const seeds = Array.from({ length: SEEDS }, (_, index) => 1970 + index);

test.skipIf(!isOnPath("pdp8")).each(seeds)("seed %i leaves the registers and core as SIMH does", (seed) => {
  const core = fc.sample(anyInstruction, { seed, numRuns: CORE_WORDS, unbiased: true });
  const bursts = planBursts(core, fc.sample(anyStart, { seed, numRuns: BURSTS, unbiased: true }));
  expect(bursts.reduce((sum, { instructions }) => sum + instructions, 0n)).toBeGreaterThan(10 * BURSTS);
  const theirs = onSimh(core, bursts);
  for (const engine of ENGINES) expect(firstDifference(onOurs(core, bursts, engine), theirs, bursts)).toBeUndefined();
});
