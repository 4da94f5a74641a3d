import { expect, test } from "vitest";
import { HOUR, SECOND } from "../../ts/formats/time.ts";
import { skips, timeOfSkip, waitingMachine } from "./waiting-machine.ts";

const [ENABLE, STOP, SKIP_AND_CLEAR, RUN, RUN_AND_ENABLE] = [0o6131, 0o6132, 0o6133, 0o6136, 0o6137];

test("the DK8-EA ticks at 120 Hz from power-on, and has not drifted a year later", () => {
  const machine = waitingMachine({ clock: "dk8ea" });
  const ticks = [1, 2, 3].map(() => timeOfSkip(machine, SKIP_AND_CLEAR));
  expect(ticks).toEqual([SECOND / 120n, SECOND / 60n, SECOND / 40n]);
  const year = 365n * 24n * HOUR;
  machine.runUntil(year);
  expect(skips(machine, SKIP_AND_CLEAR)).toBe(true);
  expect(timeOfSkip(machine, SKIP_AND_CLEAR)).toBe(year + SECOND / 120n);
});

test("the DK8-EA's flag asks for an interrupt only while it is enabled", () => {
  const machine = waitingMachine({ clock: "dk8ea" });
  machine.runFor(SECOND);
  const requests = [undefined, ENABLE, STOP, ENABLE, SKIP_AND_CLEAR].map((instruction) => {
    if (instruction) machine.iot(instruction);
    return machine.nextRequest()?.device;
  });
  expect(requests).toEqual([undefined, "clock", undefined, "clock", undefined]);
});

test("the KW8/I ticks at 60 Hz, and only while it runs", () => {
  const machine = waitingMachine({ clock: "kw8i" });
  machine.runFor(SECOND);
  expect(skips(machine, SKIP_AND_CLEAR)).toBe(false);
  machine.iot(RUN);
  expect(timeOfSkip(machine, SKIP_AND_CLEAR)).toBe((61n * SECOND) / 60n);
  machine.runFor(SECOND);
  expect(machine.nextRequest()).toBeUndefined();
  machine.iot(RUN_AND_ENABLE);
  expect(machine.nextRequest()).toBeUndefined();
  machine.runFor(SECOND);
  expect(machine.nextRequest()?.device).toBe("clock");
  machine.iot(STOP);
  machine.runFor(SECOND);
  expect(skips(machine, SKIP_AND_CLEAR)).toBe(false);
});
