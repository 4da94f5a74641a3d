// What an assembly gives.
import type { LoadedWord } from "../formats/paper-tape.ts";

/** PAL-D's two-letter codes. */
export type ErrorCode = "BE" | "IC" | "ID" | "IE" | "II" | "ND" | "PE" | "PH" | "US" | "ZE";

export interface AssemblyError {
  code: ErrorCode;
  /** Counted from 1. */
  line: number;
  message: string;
  /** As PALD names it: `LOOP+0003`, or `+0210` with no label since the last origin. */
  place: string;
}

/** One statement, or one word of a TEXT string, a ZBLOCK or a literal pool. */
export interface ListingRow {
  line: number;
  text: string;
  loaded?: LoadedWord;
  errors: AssemblyError[];
}

export interface AssemblySymbol {
  name: string;
  value: number;
  /** For a label, the field that it is in. Absent for a symbol set by `=`. */
  field?: number;
  /** Made permanent by FIXTAB or FIXMRI, and so left out of the printed table. */
  permanent: boolean;
}

export interface Assembly {
  /** In the order of loading: if an address comes twice, the last word wins. */
  words: LoadedWord[];
  /** The program's own symbols, in PALD's order: letters before digits. */
  symbols: AssemblySymbol[];
  errors: AssemblyError[];
  /** Without the rows that XLIST hides. */
  listing: ListingRow[];
  /** The BIN tape, with its leader and trailer. */
  tape: Uint8Array;
}

export const LIMITS = {
  sourceCharacters: 2_000_000,
  /** Eight times all of core. */
  words: 262_144,
  errors: 1000,
  literalNesting: 29,
} as const;

/** Only so many characters of a symbol count. */
export const SYMBOL_LENGTH = 6;
