// What the answers to the opening questions decide.

export type Retained = "all" | "sines" | "none";

interface Allowance {
  withheldFunctions: readonly string[];
  characters: number;
  /** For the variables and the stack of DOs and FORs. DEC's FOCAL has a little less, and keeps the text there too. */
  storageWords: number;
}

const LOGARITHMS = ["FLOG", "FEXP", "FATN"];

export const ALLOWANCES: Readonly<Record<Retained, Allowance>> = {
  all: { withheldFunctions: [], characters: 3000, storageWords: 768 },
  sines: { withheldFunctions: LOGARITHMS, characters: 3600, storageWords: 1024 },
  none: { withheldFunctions: [...LOGARITHMS, "FSIN", "FCOS"], characters: 4000, storageWords: 1152 },
};
