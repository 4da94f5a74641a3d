// The kinds of instruction, as the translator tells them apart. asm/processor/execute.ts is the reference for what
// they mean, and test/translator holds the two to each other on every word.
import { IOT, ISZ, JMP, JMS, OPERATE, PAGE_MASK, isMemoryReference, opcodeOf } from "../formats/instructions.ts";
import { WORD_MASK } from "../formats/words.ts";

const GROUP_1_MASK = 0o7400;
const PLAIN_GROUP_2_MASK = 0o7407;
export const CLA = 0o200;
export const Group1 = { CLL: 0o100, CMA: 0o40, CML: 0o20, RAR: 0o10, RAL: 0o4, TWICE: 0o2, IAC: 0o1 } as const;
export const BOTH_ROTATES = Group1.RAL | Group1.RAR;
export const Group2 = { SMA: 0o100, SZA: 0o40, SNL: 0o20, REVERSE: 0o10 } as const;

export function isJump(word: number): boolean {
  return word >= JMS && word < IOT;
}

/** ISZ, DCA and JMS. */
export function isStore(word: number): boolean {
  return word >= ISZ && word < JMP;
}

export function isGroup1(word: number): boolean {
  return (word & GROUP_1_MASK) === OPERATE;
}

/** With neither OSR nor HLT. */
export function isPlainGroup2(word: number): boolean {
  return (word & PLAIN_GROUP_2_MASK) === 0o7400;
}

export function isCdf(word: number): boolean {
  return (word & 0o7707) === 0o6201;
}

export const RDF = 0o6214;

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

export function after(address: number, words = 1): number {
  return (address + words) & WORD_MASK;
}
