// The fields of an instruction word, as the translator reads them. asm/processor/execute.ts is the reference for what
// they mean, and test/translator holds the two to each other on every word.
import { WORD_MASK } from "../formats/words.ts";

export const AND = 0o0000;
export const TAD = 0o1000;
export const ISZ = 0o2000;
export const DCA = 0o3000;
export const JMS = 0o4000;
export const JMP = 0o5000;
export const IOT = 0o6000;

export const INDIRECT = 0o400;
export const OFFSET_MASK = 0o177;
export const PAGE_MASK = 0o7600;
const CURRENT_PAGE = 0o200;
export const AUTO_INDEX = 0o10;
export const AUTO_INDEX_MASK = 0o7770;

const GROUP_1_MASK = 0o7400;
const PLAIN_GROUP_2_MASK = 0o7407;
export const CLA = 0o200;
export const Group1 = { CLL: 0o100, CMA: 0o40, CML: 0o20, RAR: 0o10, RAL: 0o4, TWICE: 0o2, IAC: 0o1 } as const;
export const BOTH_ROTATES = Group1.RAL | Group1.RAR;
export const Group2 = { SMA: 0o100, SZA: 0o40, SNL: 0o20, REVERSE: 0o10 } as const;

export function opcodeOf(word: number): number {
  return word & 0o7000;
}

export function isMemoryReference(word: number): boolean {
  return word < IOT;
}

export function isJump(word: number): boolean {
  return word >= JMS && word < IOT;
}

/** ISZ, DCA and JMS. */
export function isStore(word: number): boolean {
  return word >= ISZ && word < JMP;
}

export function isGroup1(word: number): boolean {
  return (word & GROUP_1_MASK) === 0o7000;
}

/** With neither OSR nor HLT. */
export function isPlainGroup2(word: number): boolean {
  return (word & PLAIN_GROUP_2_MASK) === 0o7400;
}

export function isCdf(word: number): boolean {
  return (word & 0o7707) === 0o6201;
}

export const RDF = 0o6214;
/** Where IOTs carry the number of a field. */
export const FIELD_BITS = 0o70;
export const FIELD_BITS_SHIFT = 3;

export function fieldIn(word: number): number {
  return (word & FIELD_BITS) >> FIELD_BITS_SHIFT;
}

/** Whether the instruction may or may not skip. */
export function isTest(word: number): boolean {
  return opcodeOf(word) === ISZ || (isPlainGroup2(word) && (word & (Group2.SMA | Group2.SZA | Group2.SNL)) !== 0);
}

/** The bits that an instruction shares with its family, whose members one piece of code can run. */
export function familyMask(word: number): number {
  if (isMemoryReference(word)) return PAGE_MASK;
  if (isGroup1(word)) return GROUP_1_MASK;
  return isPlainGroup2(word) ? PLAIN_GROUP_2_MASK : WORD_MASK;
}

/** The address that a memory reference at `address` names, before any indirection. */
export function namedAddress(word: number, address: number): number {
  return (word & CURRENT_PAGE ? address & PAGE_MASK : 0) | (word & OFFSET_MASK);
}

export function isAutoIndex(address: number): boolean {
  return (address & AUTO_INDEX_MASK) === AUTO_INDEX;
}

export function after(address: number, words = 1): number {
  return (address + words) & WORD_MASK;
}
