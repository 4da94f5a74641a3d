// The tuned interpreter. It runs the common instructions with every register in a local and no call in its loop, and
// stops before anything else. Addresses are held as cells: bytes from the start of core.
import { CORE } from "../memory-map";
import { CELL_BYTES, FIELD_BYTES, isAssumed, isEntry, noteExecuted, noteLanding } from "../translation/notes";
import { WORD_MASK, fieldIn } from "../words";
import { Decoded, Kind, decoded } from "./decode";
import { AUTO_INDEX, AUTO_INDEX_MASK, autoIndexNanoseconds } from "./instructions";
import { METER_SHIFT, meterUntil, readMeter } from "./meter";
import { rotateLeft, rotateRight, swapHalves } from "./operate";
import { LINK, LINK_AND_AC, linkAndAc, processor, setLinkAndAc } from "./registers";

export enum Pause {
  OutOfTime,
  /** The next instruction is one for `executeInstruction`. */
  Unusual,
  /** A jump has come to an entry of the field's translation. */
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

  @inline static isAutoIndex(cell: i32): bool {
    return (cell & (AUTO_INDEX_MASK * CELL_BYTES)) == AUTO_INDEX * CELL_BYTES;
  }
}

function pause(why: Pause, pc: i32, value: i32, meter: i64, end: i64): Pause {
  processor.pc = pc >> 2;
  setLinkAndAc(value);
  readMeter(meter, end);
  return why;
}

class Interpreter {
  /**
   * `watching` is a constant in each copy. It adds what the translator needs: a profile, a pause at each entry, and a
   * pause before each store into a word that a translation assumes.
   */
  @inline static run(end: i64, watching: bool, entering: bool): Pause {
    const code = processor.instructionField * FIELD_BYTES;
    const autoIndexCharge = i64(autoIndexNanoseconds()) << METER_SHIFT;
    let data = processor.dataField * FIELD_BYTES;
    let pc = processor.pc * CELL_BYTES;
    let value = linkAndAc();
    let meter = meterUntil(end);

    while (meter >= 0) {
      const word = Cell.read(code + pc);
      const instruction = decoded(word);
      if (watching) noteExecuted(code + pc, word);

      switch (instruction.kind) {
        case Kind.And:
          value &= Cell.read(code + Cell.named(instruction, pc)) | LINK;
          break;
        case Kind.Tad:
          value += Cell.read(code + Cell.named(instruction, pc));
          break;
        case Kind.Isz: {
          const operand = code + Cell.named(instruction, pc);
          if (watching && isAssumed(operand)) return pause(Pause.Unusual, pc, value, meter, end);
          const count = (Cell.read(operand) + 1) & WORD_MASK;
          Cell.write(operand, count);
          if (count == 0) pc += CELL_BYTES;
          break;
        }
        case Kind.Dca: {
          const operand = code + Cell.named(instruction, pc);
          if (watching && isAssumed(operand)) return pause(Pause.Unusual, pc, value, meter, end);
          Cell.write(operand, value & WORD_MASK);
          value &= LINK;
          break;
        }
        case Kind.Jms: {
          const target = Cell.named(instruction, pc);
          if (watching && isAssumed(code + target)) return pause(Pause.Unusual, pc, value, meter, end);
          Cell.write(code + target, Cell.after(pc) >> 2);
          pc = Cell.after(target);
          meter -= instruction.charge;
          if (watching && entering && isEntry(code + pc)) return pause(Pause.Entry, pc, value, meter, end);
          continue;
        }
        case Kind.Jmp: {
          const target = Cell.named(instruction, pc);
          if (target == pc) return pause(Pause.Unusual, pc, value, meter, end);
          pc = target;
          meter -= instruction.charge;
          if (watching && entering && isEntry(code + pc)) return pause(Pause.Entry, pc, value, meter, end);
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
          if (watching) {
            const stores = kind >= Kind.IszIndirect && kind <= Kind.JmsIndirect;
            if ((stores && isAssumed(field + target)) || (steps && isAssumed(code + pointer))) {
              return pause(Pause.Unusual, pc, value, meter, end);
            }
          }
          if (steps) {
            Cell.write(code + pointer, target >> 2);
            meter -= autoIndexCharge;
          }
          const operand = field + target;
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
            if (watching) noteLanding(code + pc);
            if (watching && entering && isEntry(code + pc)) return pause(Pause.Entry, pc, value, meter, end);
            continue;
          } else if (kind == Kind.IszIndirect) {
            const count = (Cell.read(operand) + 1) & WORD_MASK;
            Cell.write(operand, count);
            if (count == 0) pc += CELL_BYTES;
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
          if (value & instruction.bits) pc += CELL_BYTES;
          value &= instruction.kept;
          break;
        case Kind.SkipIfNone:
          if (!(value & instruction.bits)) pc += CELL_BYTES;
          value &= instruction.kept;
          break;
        case Kind.SkipIfZeroOrAny:
          if (value & instruction.bits || !(value & WORD_MASK)) pc += CELL_BYTES;
          value &= instruction.kept;
          break;
        case Kind.SkipUnlessZeroOrAny:
          if (!(value & instruction.bits) && value & WORD_MASK) pc += CELL_BYTES;
          value &= instruction.kept;
          break;

        case Kind.ChangeDataField:
          if (processor.userMode) return pause(Pause.Unusual, pc, value, meter, end);
          processor.dataField = fieldIn(word);
          data = fieldIn(word) * FIELD_BYTES;
          break;
        default:
          return pause(Pause.Unusual, pc, value, meter, end);
      }
      pc = Cell.after(pc);
      meter -= instruction.charge;
    }
    return pause(Pause.OutOfTime, pc, value, meter, end);
  }

  @inline static unrotated(instruction: Decoded, value: i32): i32 {
    return ((value & instruction.kept) ^ instruction.bits) + instruction.increment;
  }
}

/** Starts instructions until `end`. No change of field or ION may be pending, and both fields must be fitted. */
export function interpret(end: i64): Pause {
  return Interpreter.run(end, false, false);
}

/** The same, beside the translator. */
export function interpretWatching(end: i64, entering: bool): Pause {
  return Interpreter.run(end, true, entering);
}
