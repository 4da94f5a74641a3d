import { readWord } from "../memory";
import { WORD_BITS, WORD_MASK, inField } from "../words";

@unmanaged
class Processor {
  pc: i32;
  ac: i32;
  link: i32;
  mq: i32;
  stepCounter: i32;
  switches: i32;
  instructionField: i32;
  /** Becomes the instruction field at the next JMP or JMS. */
  fieldBuffer: i32;
  dataField: i32;
  /** The user flag and both fields, as an interrupt found them. */
  saveField: i32;
  /** The word that last trapped in user mode. */
  trappedInstruction: i32;
  userMode: bool;
  /** Becomes the user mode at the next JMP or JMS. */
  userBuffer: bool;
  interruptsOn: bool;
  /** The last instruction was ION. */
  interruptsDelayed: bool;
  /** A change of field or mode waits for its JMP or JMS. */
  interruptsInhibited: bool;
  eaeModeB: bool;
  greaterThan: bool;
  halted: bool;
}
export const processor = changetype<Processor>(memory.data(offsetof<Processor>()));

/** Where the link stands when it is held above AC, so that a carry complements it. */
export const LINK = 0o10000;
export const LINK_AND_AC = LINK | WORD_MASK;

export function linkAndAc(): i32 {
  return (processor.link << WORD_BITS) | processor.ac;
}

export function setLinkAndAc(value: i32): void {
  processor.link = (value >> WORD_BITS) & 1;
  processor.ac = value & WORD_MASK;
}

/** The 15-bit address of the next instruction. */
export function programAddress(): i32 {
  return inField(processor.instructionField, processor.pc);
}

export function nextInstruction(): i32 {
  return readWord(programAddress());
}

export function skip(): void {
  processor.pc = (processor.pc + 1) & WORD_MASK;
}
