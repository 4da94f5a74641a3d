// A machine whose processor only waits, so that a test can issue the IOTs itself.
import { SKIP } from "../../ts/machine/core-exports.ts";
import { FOREVER, type Machine, type MachineSettings } from "../../ts/machine/machine.ts";
import { loadProgram } from "../support/bare.ts";

export const MICROSECOND = 1000n;

export function waitingMachine(settings: Partial<MachineSettings> = {}) {
  return loadProgram("*200\nJMP .\n$", { clock: "none", ...settings }).machine;
}

export function skips(machine: Machine, instruction: number) {
  return (machine.iot(instruction) & SKIP) !== 0;
}

/** The time of the event after which this IOT skips; nothing, if the events run out first. */
export function timeOfSkip(machine: Machine, instruction: number) {
  for (let due = machine.nextEventAt; due < FOREVER; due = machine.nextEventAt) {
    machine.runUntil(due);
    if (skips(machine, instruction)) return due;
  }
  return undefined;
}
