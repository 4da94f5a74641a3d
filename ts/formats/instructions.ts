// The parts of an instruction word.

export const AND = 0o0000;
export const TAD = 0o1000;
export const ISZ = 0o2000;
export const DCA = 0o3000;
export const JMS = 0o4000;
export const JMP = 0o5000;
export const IOT = 0o6000;
export const OPERATE = 0o7000;

export const OPCODE_MASK = 0o7000;
export const INDIRECT_BIT = 0o400;
export const CURRENT_PAGE_BIT = 0o200;
export const OFFSET_MASK = 0o177;
export const PAGE_MASK = 0o7600;
export const AUTO_INDEX = 0o10;
export const AUTO_INDEX_MASK = 0o7770;
/** Where CDF and CIF, and a BIN tape, carry the number of a field. */
export const FIELD_BITS = 0o070;
export const FIELD_BITS_SHIFT = 3;

export function opcodeOf(instruction: number): number {
  return instruction & OPCODE_MASK;
}

/** The address that the instruction at `location` names, before any indirection. */
export function directAddress(instruction: number, location: number): number {
  return (instruction & CURRENT_PAGE_BIT ? location & PAGE_MASK : 0) | (instruction & OFFSET_MASK);
}

export function isMemoryReference(word: number): boolean {
  return word < IOT;
}

export function fieldIn(word: number): number {
  return (word & FIELD_BITS) >> FIELD_BITS_SHIFT;
}

export function isAutoIndex(address: number): boolean {
  return (address & AUTO_INDEX_MASK) === AUTO_INDEX;
}
