// How long each register on the panel has held each of its values. The host turns that into a time for each lamp.
import { Opcode } from "../processor/instructions";
import { processor } from "../processor/registers";
import { Timing } from "../timing";
import { FIELD_WORDS, WORD_MASK } from "../words";
import { Cycle, State } from "./cycles";
import { LAMP_TIMES, addTo } from "./observer";

/** ts/machine/lamps.ts names these in the same order. */
enum Row {
  DataField,
  InstructionField,
  Pc,
  MemoryAddress,
  MemoryBuffer,
  Link,
  Ac,
  StepCounter,
  Mq,
  InterruptsOn,
  UserMode,
  Pause,
  Opcode,
  State,
}

function hold(row: Row, value: i32, nanoseconds: f64): void {
  addTo(LAMP_TIMES, row * FIELD_WORDS + value, nanoseconds);
}

function lightRegisters(cycle: Cycle, nanoseconds: f64): void {
  hold(Row.DataField, processor.dataField, nanoseconds);
  hold(Row.InstructionField, processor.instructionField, nanoseconds);
  hold(Row.Pc, cycle.pc, nanoseconds);
  hold(Row.MemoryAddress, cycle.memoryAddress & WORD_MASK, nanoseconds);
  hold(Row.MemoryBuffer, cycle.memoryBuffer, nanoseconds);
  hold(Row.Link, processor.link, nanoseconds);
  hold(Row.Ac, processor.ac, nanoseconds);
  hold(Row.StepCounter, processor.stepCounter, nanoseconds);
  hold(Row.Mq, processor.mq, nanoseconds);
  hold(Row.Opcode, cycle.opcode, nanoseconds);
}

export function lightCycle(cycle: Cycle): void {
  const nanoseconds = cycle.nanoseconds;
  lightRegisters(cycle, nanoseconds);
  hold(Row.State, cycle.state, nanoseconds);
  hold(Row.InterruptsOn, i32(processor.interruptsOn), nanoseconds);
  hold(Row.UserMode, i32(processor.userMode), nanoseconds);
  if (cycle.opcode == Opcode.Iot && cycle.state == State.Fetch) hold(Row.Pause, 1, nanoseconds - Timing.fetch);
}

/** The host's Monitor runs no instructions, so the registers stay as the last cycle left them. */
export function lightMonitorWork(last: Cycle, nanoseconds: f64): void {
  lightRegisters(last, nanoseconds);
  hold(Row.State, State.Fetch, nanoseconds);
}
