import type { Library } from "../monitor/program.ts";
import { basic } from "./basic/basic.ts";
import { focal } from "./focal/focal.ts";
import { fort, fosl } from "./fortran/fortran.ts";

/** The built-in programs. A file of the same name in the library account wins over one. */
export const library: Library = {
  BASIC: basic,
  FOCAL: focal,
  FORT: fort,
  FOSL: fosl,
};
