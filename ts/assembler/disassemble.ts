import { FIELD_BITS, INDIRECT_BIT, IOT, OPERATE, directAddress, opcodeOf } from "../formats/instructions.ts";
import { octal } from "../formats/words.ts";
import { HARDWARE_IOTS, MEMORY_REFERENCES, MONITOR_IOTS, OPERATES, type SymbolValues } from "./instructions.ts";

export interface DisassemblyOptions {
  /** Gives the name of an address, if it has one. */
  label?: (address: number) => string | undefined;
  /** Names IOTs as the Monitor's calls, which they are in user mode. */
  userMode?: boolean;
}

const GROUP_2_OR_3 = 0o400;
const GROUP_3 = 0o001;
const REVERSE_SKIP = 0o010;
const FIELD_CHANGES = ["CDF", "CIF", "CDI"];

/** In the order of their effect. A name is used if all its bits are in the word and not yet accounted for. */
const MICROINSTRUCTIONS = {
  group1: ["CLA", "CLL", "CMA", "CML", "IAC", "RTR", "RTL", "RAR", "RAL", "BSW"],
  skipIfAny: ["SMA", "SZA", "SNL", "CLA", "OSR", "HLT"],
  skipIfAll: ["SPA", "SNA", "SZL", "SKP", "CLA", "OSR", "HLT"],
  group3: ["CLA", "MQA", "MQL"],
};

function namesOf(table: SymbolValues): ReadonlyMap<number, string> {
  return new Map([...table].map(([name, value]) => [value, name]));
}

const REFERENCE_NAMES = namesOf(MEMORY_REFERENCES);
const OPERATE_NAMES = namesOf(OPERATES);
const HARDWARE_NAMES = namesOf(HARDWARE_IOTS);
const MONITOR_NAMES = namesOf(MONITOR_IOTS);

/** The word at `location`, as a statement that assembles to it there. What has no name is left in octal. */
export function disassemble(word: number, location: number, options: DisassemblyOptions = {}): string {
  const opcode = opcodeOf(word);
  if (opcode === OPERATE) return OPERATE_NAMES.get(word) ?? microcoded(word);
  if (opcode === IOT) return iot(word, options.userMode ?? false);
  const address = directAddress(word, location);
  const operand = options.label?.(address) ?? octal(address);
  return `${REFERENCE_NAMES.get(opcode)}${word & INDIRECT_BIT ? " I" : ""} ${operand}`;
}

function iot(word: number, userMode: boolean): string {
  const name = (userMode ? MONITOR_NAMES.get(word) : undefined) ?? HARDWARE_NAMES.get(word);
  const change = FIELD_CHANGES.find((name) => HARDWARE_IOTS.get(name) === (word & ~FIELD_BITS));
  return change ? `${change} ${octal(word & FIELD_BITS, 2)}` : (name ?? octal(word));
}

function microcoded(word: number): string {
  const names: string[] = [];
  let made = 0;
  for (const name of microinstructionsOf(word)) {
    const bits = OPERATES.get(name) ?? 0;
    if ((bits & ~word) !== 0 || (bits & ~made) === 0) continue;
    names.push(name);
    made |= bits;
  }
  return [...names, ...(made === word ? [] : [octal((word & ~made) | OPERATE | (word & GROUP_2_OR_3))])].join(" ");
}

function microinstructionsOf(word: number): string[] {
  if (!(word & GROUP_2_OR_3)) return MICROINSTRUCTIONS.group1;
  if (word & GROUP_3) return MICROINSTRUCTIONS.group3;
  return word & REVERSE_SKIP ? MICROINSTRUCTIONS.skipIfAll : MICROINSTRUCTIONS.skipIfAny;
}
