// The tuned interpreter. It runs the common instructions with every register in a local and no call in its loop, and
// stops before anything else. Addresses are held as cells: bytes from the start of core.
import { CORE } from "../memory-map";
import { isAssumed, isEntry } from "../translation/marks";
import { ALIASED, ROAMED, STORED, Samples } from "../translation/samples";
import { CELL_BYTES, FIELD_BYTES, WORD_MASK, fieldIn } from "../words";
import { Decoded, Kind, autoIndexCharge, decoded } from "./decode";
import { AUTO_INDEX, AUTO_INDEX_MASK } from "./instructions";
import { stopMeter } from "./meter";
import { rotateLeft, rotateRight, swapHalves } from "./operate";
import { LINK, LINK_AND_AC, linkAndAc, processor, setLinkAndAc } from "./registers";

export enum Pause {
  OutOfTime,
  /** The next instruction is one for `executeInstruction`. */
  Unusual,
  /** The program has come to an entry of the field's translation. */
  Entry,
}

const CELL_MASK = WORD_MASK * CELL_BYTES;

class Cell {
  @inline static read(cell: i32): i32 {
    return load<i32>(cell, CORE);
  }

  @inline static write(cell: i32, word: i32): void {
    store<i32>(cell, word, CORE);
  }

  @inline static after(cell: i32): i32 {
    return (cell + CELL_BYTES) & CELL_MASK;
  }

  @inline static named(instruction: Decoded, pc: i32): i32 {
    return (pc & instruction.kept) | instruction.bits;
  }

  @inline static skip(code: i32, pc: i32, sampling: bool): i32 {
    if (sampling) Samples.noteSkip(code + pc);
    return pc + CELL_BYTES;
  }

  /** Notes a store, and tells whether it must be left to `writeWord`, which withdraws the translation. */
  @inline static refusesStore(cell: i32, use: i32): bool {
    Samples.noteUse(cell, use);
    return isAssumed(cell);
  }

  @inline static isAutoIndex(cell: i32): bool {
    return (cell & (AUTO_INDEX_MASK * CELL_BYTES)) == AUTO_INDEX * CELL_BYTES;
  }
}

function pause(why: Pause, pc: i32, value: i32, meter: i64): Pause {
  processor.pc = pc >> 2;
  setLinkAndAc(value);
  stopMeter(meter);
  return why;
}

class Interpreter {
  /**
   * `sampling` is a constant in each copy. It adds what the translator needs: a sample, a pause at each entry, and a
   * pause before each store into a word that a translation assumes.
   */
  @inline static run(start: i64, sampling: bool, entering: bool): Pause {
    const code = processor.instructionField * FIELD_BYTES;
    const indexCharge = autoIndexCharge();
    let data = processor.dataField * FIELD_BYTES;
    let pc = processor.pc * CELL_BYTES;
    let value = linkAndAc();
    let meter = start;

    if (sampling && data != code) Samples.noteUse(code, ROAMED);

    while (meter >= 0) {
      if (sampling && entering && isEntry(code + pc) && meter != start) return pause(Pause.Entry, pc, value, meter);
      const word = Cell.read(code + pc);
      const instruction = decoded(word);
      if (sampling) Samples.noteRun(code + pc, word);

      switch (instruction.kind) {
        case Kind.And:
          value &= Cell.read(code + Cell.named(instruction, pc)) | LINK;
          break;
        case Kind.Tad:
          value += Cell.read(code + Cell.named(instruction, pc));
          break;
        case Kind.Isz: {
          const operand = code + Cell.named(instruction, pc);
          if (sampling && Cell.refusesStore(operand, STORED)) return pause(Pause.Unusual, pc, value, meter);
          const count = (Cell.read(operand) + 1) & WORD_MASK;
          Cell.write(operand, count);
          if (count == 0) pc = Cell.skip(code, pc, sampling);
          break;
        }
        case Kind.Dca: {
          const operand = code + Cell.named(instruction, pc);
          if (sampling && Cell.refusesStore(operand, STORED)) return pause(Pause.Unusual, pc, value, meter);
          Cell.write(operand, value & WORD_MASK);
          value &= LINK;
          break;
        }
        case Kind.Jms: {
          const target = Cell.named(instruction, pc);
          if (sampling && Cell.refusesStore(code + target, STORED)) return pause(Pause.Unusual, pc, value, meter);
          Cell.write(code + target, Cell.after(pc) >> 2);
          pc = Cell.after(target);
          meter -= instruction.charge;
          if (sampling) Samples.noteLanding(code + pc);
          continue;
        }
        case Kind.Jmp: {
          const target = Cell.named(instruction, pc);
          if (target == pc) return pause(Pause.Unusual, pc, value, meter);
          pc = target;
          meter -= instruction.charge;
          if (sampling) Samples.noteLanding(code + pc);
          continue;
        }

        case Kind.AndIndirect:
        case Kind.TadIndirect:
        case Kind.IszIndirect:
        case Kind.DcaIndirect:
        case Kind.JmsIndirect:
        case Kind.JmpIndirect: {
          const kind = instruction.kind;
          const pointer = Cell.named(instruction, pc);
          const field = kind >= Kind.JmsIndirect ? code : data;
          let target = Cell.read(code + pointer) * CELL_BYTES;
          const steps = Cell.isAutoIndex(pointer);
          if (steps) target = Cell.after(target);
          const operand = field + target;
          if (kind >= Kind.IszIndirect && kind <= Kind.JmsIndirect) {
            // The data field may hold a translation even when this one has none.
            const refused = sampling ? Cell.refusesStore(operand, STORED | ALIASED) : isAssumed(operand);
            if (refused) return pause(Pause.Unusual, pc, value, meter);
          }
          if (steps) {
            if (sampling && Cell.refusesStore(code + pointer, STORED)) return pause(Pause.Unusual, pc, value, meter);
            Cell.write(code + pointer, target >> 2);
            meter -= indexCharge;
          }
          if (kind == Kind.TadIndirect) {
            value += Cell.read(operand);
          } else if (kind == Kind.DcaIndirect) {
            Cell.write(operand, value & WORD_MASK);
            value &= LINK;
          } else if (kind >= Kind.JmsIndirect) {
            if (kind == Kind.JmsIndirect) {
              Cell.write(operand, Cell.after(pc) >> 2);
              target = Cell.after(target);
            }
            pc = target;
            meter -= instruction.charge;
            if (sampling) Samples.noteLanding(code + pc);
            continue;
          } else if (kind == Kind.IszIndirect) {
            const count = (Cell.read(operand) + 1) & WORD_MASK;
            Cell.write(operand, count);
            if (count == 0) pc = Cell.skip(code, pc, sampling);
          } else {
            value &= Cell.read(operand) | LINK;
          }
          break;
        }

        case Kind.Unrotated:
          value = Interpreter.unrotated(instruction, value);
          break;
        case Kind.RotateLeft:
          value = rotateLeft(Interpreter.unrotated(instruction, value) & LINK_AND_AC, 1);
          break;
        case Kind.RotateRight:
          value = rotateRight(Interpreter.unrotated(instruction, value) & LINK_AND_AC, 1);
          break;
        case Kind.RotateTwiceLeft:
          value = rotateLeft(Interpreter.unrotated(instruction, value) & LINK_AND_AC, 2);
          break;
        case Kind.RotateTwiceRight:
          value = rotateRight(Interpreter.unrotated(instruction, value) & LINK_AND_AC, 2);
          break;
        case Kind.SwapHalves:
          value = swapHalves(Interpreter.unrotated(instruction, value));
          break;

        case Kind.SkipIfAny:
          if (value & instruction.bits) pc = Cell.skip(code, pc, sampling);
          value &= instruction.kept;
          break;
        case Kind.SkipIfNone:
          if (!(value & instruction.bits)) pc = Cell.skip(code, pc, sampling);
          value &= instruction.kept;
          break;
        case Kind.SkipIfZeroOrAny:
          if (value & instruction.bits || !(value & WORD_MASK)) pc = Cell.skip(code, pc, sampling);
          value &= instruction.kept;
          break;
        case Kind.SkipUnlessZeroOrAny:
          if (!(value & instruction.bits) && value & WORD_MASK) pc = Cell.skip(code, pc, sampling);
          value &= instruction.kept;
          break;

        case Kind.ChangeDataField:
          if (processor.userMode) return pause(Pause.Unusual, pc, value, meter);
          processor.dataField = fieldIn(word);
          data = fieldIn(word) * FIELD_BYTES;
          if (sampling) Samples.noteUse(code, ROAMED);
          break;
        default:
          return pause(Pause.Unusual, pc, value, meter);
      }
      pc = Cell.after(pc);
      meter -= instruction.charge;
    }
    return pause(Pause.OutOfTime, pc, value, meter);
  }

  @inline static unrotated(instruction: Decoded, value: i32): i32 {
    return ((value & instruction.kept) ^ instruction.bits) + instruction.increment;
  }
}

/** Starts instructions while the meter lasts. No change of field or ION may be pending, and both fields must be fitted. */
export function interpret(meter: i64): Pause {
  return Interpreter.run(meter, false, false);
}

/** The same, beside the translator. */
export function interpretSampling(meter: i64, entering: bool): Pause {
  return Interpreter.run(meter, true, entering);
}
