import type { Library } from "../monitor/program.ts";
import { basic } from "./basic/basic.ts";
import { cat } from "./cat/index.ts";
import { copy } from "./copy/index.ts";
import { edit } from "./edit/index.ts";
import { focal } from "./focal/focal.ts";
import { fort, fosl } from "./fortran/fortran.ts";
import { help } from "./help/index.ts";
import { loader } from "./loader/index.ts";
import { odt } from "./odt/index.ts";
import { pald } from "./pald/index.ts";
import { pip } from "./pip/index.ts";
import { systat } from "./systat/index.ts";

/** The built-in programs. A file of the same name in the library account wins over one. */
export const library: Library = {
  BASIC: basic,
  CAT: cat,
  COPY: copy,
  EDIT: edit,
  FOCAL: focal,
  FORT: fort,
  FOSL: fosl,
  HELP: help,
  LOADER: loader,
  ODT: odt,
  PALD: pald,
  PIP: pip,
  SYSTAT: systat,
};
