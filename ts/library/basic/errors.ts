export const EditingError = {
  neitherNewNorOld: "//ERROR 01",
  badName: "//ERROR 02",
  nameInUse: "//ERROR 03",
  notFound: "//ERROR 04",
  badNameToSave: "//ERROR 11",
  badLineNumber: "//ERROR 20",
  unknownCommand: "WHAT?",
  disk: "SYSTEM I-O ERROR",
} as const;

/** These end a compilation or a run. The guide words all but the last three, which are 8.24's. */
export type Fatal =
  | "PROGRAM TOO LARGE"
  | "MISSING END STATEMENT"
  | "DATA POOL OVERFLOW"
  | "ILLEGAL STATEMENT"
  | "ILLEGAL LINE FORMAT"
  | "NOT CONSTANT IN DATA"
  | "DEF STATEMENT MISSING"
  | "FOR WITHOUT NEXT"
  | "NEXT WITHOUT FOR"
  | "ILLEGAL CHARACTER"
  | "ILLEGAL CONSTANT"
  | "INVALID NAME"
  | "INVALID LINE NUMBER"
  | "ARRAY USED BEFORE DEFINED"
  | "EXPRESSION SYNTAX"
  | "STACK OVERFLOW"
  | "OUT OF DATA"
  | "ILLEGAL INPUT FORMAT"
  | "DIMENSION TOO LARGE"
  | "UNDEFINED LINE NUMBER"
  | "SUBSCRIPT ERROR"
  | "GOSUB--RETURN ERROR"
  | "ON INDEX OUT OF RANGE";

export function describe(fatal: Fatal, line?: number): string {
  return line === undefined ? fatal : `${fatal} ON LINE ${line}`;
}

export class CompileError extends Error {
  constructor(fatal: Fatal, line?: number) {
    super(describe(fatal, line));
  }
}
