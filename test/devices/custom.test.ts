import { expect, test } from "vitest";
import { MILLISECOND, SECOND } from "../../ts/formats/time.ts";
import type { CustomDevice } from "../../ts/machine/custom-devices.ts";
import { ENGINES, type Engine } from "../../ts/machine/settings.ts";
import { loadProgram } from "../support/bare.ts";

const ASK_AND_WAIT = `
*1
        6552
        HLT
*200
        TAD (25
        6551
        ION
        JMP .
$`;

/** 6551 gives it a number. It interrupts 3 ms later, and 6552 then reads the square. */
function withSquarer(engine: Engine) {
  const squarer: CustomDevice & { state: { number: number } } = {
    codes: [0o55],
    state: { number: 0 },
    iot(instruction, ac, port) {
      port.requestInterrupt(false);
      if (instruction === 0o6552) return { ac: this.state.number ** 2 };
      this.state.number = ac;
      port.setTimer(3n * MILLISECOND);
      return { ac: 0 };
    },
    timer: (port) => port.requestInterrupt(true),
  };
  const { machine } = loadProgram(ASK_AND_WAIT, { engine, platters: 0 });
  machine.addDevice(squarer);
  return machine;
}

test.each(ENGINES)("%s: a device in TypeScript has IOTs, a timer and an interrupt, and is in snapshots", (engine) => {
  const [first, second] = [withSquarer(engine), withSquarer(engine)];
  first.runUntil(MILLISECOND);
  second.restore(first.snapshot());
  for (const machine of [first, second]) {
    expect([machine.runUntil(SECOND), machine.ac]).toEqual(["halt", 0o25 ** 2]);
    // The timer is set after the TAD. Then come the end of a JMP, the interrupt, the IOT and the HLT.
    expect(machine.now).toBe(3000n + 3n * MILLISECOND + 1250n + 1500n + 4250n + 1500n);
  }
});

test("a device code that is taken is refused", () => {
  const iot = () => undefined;
  for (const code of [0o00, 0o03, 0o24, 0o55]) {
    expect(() => withSquarer("interpreter").addDevice({ codes: [code], iot })).toThrow("is taken");
  }
});
