// Fits a thermometer as device 55. It takes 10 ms over a reading, and then interrupts.
import init, { Machine, assemble } from "tss8/core";

const thermometer = {
  codes: [0o55],
  iot(instruction, ac, port) {
    if (instruction === 0o6551) port.setTimer(10_000_000n); // Start a reading.
    if (instruction === 0o6552) {
      port.requestInterrupt(false); // Take it.
      return { ac: 21 };
    }
  },
  timer: (port) => port.requestInterrupt(true),
};

await init();
const machine = new Machine();
machine.addDevice(thermometer);
machine.load(assemble("*1\n6552; HLT\n*200\n6551; ION; JMP .\n$").tape);
machine.start(0o200);
const { reason } = machine.runFor(1_000_000_000n);
console.log(`${reason} after ${machine.now} ns: ${machine.registers.ac} degrees`);
