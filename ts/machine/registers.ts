import { FIELD_WORDS, WORD_MASK } from "../formats/words.ts";
import type { CoreRecord } from "./records.ts";

const FIELD_MASK = 0o7;

/** The processor's registers, as a program or an operator sees them. A value that is too wide is cut to fit. */
export class Registers {
  readonly #processor: CoreRecord<"processor">;

  constructor(processor: CoreRecord<"processor">) {
    this.#processor = processor;
  }

  get pc(): number {
    return this.#processor.pc;
  }
  set pc(address: number) {
    this.#processor.pc = address & WORD_MASK;
  }

  /** Where the next instruction is, with its field. */
  get programAddress(): number {
    return this.#processor.instructionField * FIELD_WORDS + this.#processor.pc;
  }

  get ac(): number {
    return this.#processor.ac;
  }
  set ac(word: number) {
    this.#processor.ac = word & WORD_MASK;
  }

  get link(): number {
    return this.#processor.link;
  }
  set link(bit: number) {
    this.#processor.link = bit & 1;
  }

  get mq(): number {
    return this.#processor.mq;
  }
  set mq(word: number) {
    this.#processor.mq = word & WORD_MASK;
  }

  /** The EAE's. */
  get stepCounter(): number {
    return this.#processor.stepCounter;
  }

  get switches(): number {
    return this.#processor.switches;
  }
  set switches(word: number) {
    this.#processor.switches = word & WORD_MASK;
  }

  get instructionField(): number {
    return this.#processor.instructionField;
  }
  set instructionField(field: number) {
    this.#processor.instructionField = this.#processor.fieldBuffer = field & FIELD_MASK;
  }

  get dataField(): number {
    return this.#processor.dataField;
  }
  set dataField(field: number) {
    this.#processor.dataField = field & FIELD_MASK;
  }

  get userMode(): boolean {
    return this.#processor.userMode;
  }
  set userMode(on: boolean) {
    this.#processor.userMode = this.#processor.userBuffer = on;
  }

  /** Set by HLT. Clear it to continue. */
  get halted(): boolean {
    return this.#processor.halted;
  }
  set halted(halted: boolean) {
    this.#processor.halted = halted;
  }

  get interruptsOn(): boolean {
    return this.#processor.interruptsOn;
  }

  /** The IOT, HLT or OSR that last trapped in user mode. */
  get trappedInstruction(): number {
    return this.#processor.trappedInstruction;
  }
}
