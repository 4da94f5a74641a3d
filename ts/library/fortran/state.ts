import type { FilePrompts } from "../dialogue/file-prompts.ts";
import type { Run } from "../runtime/run.ts";
import type { Binary } from "./binary.ts";
import type { Mode } from "./compiler/symbols.ts";
import type { DataFiles } from "./data-files.ts";
import type { Field } from "./format.ts";

/** A READ, WRITE, ACCEPT or TYPE that has begun. */
export interface Transfer {
  statement: "accept" | "type" | "read" | "write";
  device: number;
  format: number;
  /** The index of the format's next item. */
  position: number;
}

/** A variable that is waiting for its value. */
export interface Wanted {
  address: number;
  mode: Mode;
  field: Field;
  /** The number so far. */
  typed: string;
}

export interface Running {
  kind: "running";
  run: Run<never>;
  formats: string[];
  files: DataFiles;
  /** Of the next READ or WRITE. */
  device: number;
  /** Characters printed on the console's line. */
  column: number;
  transfer?: Transfer;
  wanted?: Wanted;
}

export type Naming =
  { kind: "namingProgram"; prompts: FilePrompts } | { kind: "namingData"; prompts: FilePrompts; binary: Binary };

/** FORT and FOSL differ only until they have a binary. */
export interface Fortran {
  activity: Naming | Running;
}
