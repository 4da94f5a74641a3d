import type { Library } from "../monitor/program.ts";

/** The built-in programs. A file of the same name in the library account wins over one. */
export const library: Library = {};
