import type { User } from "../support/dialogue.ts";
import { putText } from "../support/user-files.ts";

export const HALTED = /\^BS/;

/** Statements are separated by `|`. Those with no number are indented. */
export function source(statements: string): string {
  return statements.replace(/\s*([^|]*?)\s*(\||$)/g, (_, text: string) =>
    /^\d/.test(text) ? `${text}\n` : `\t${text}\n`,
  );
}

/** Compiles and starts the program, and gives what it prints up to `until`. */
export function begin(user: User, statements: string, until?: RegExp, binary = ""): string {
  putText(user, "PROG", source(statements));
  user.type("R FORT\rPROG\r", /OUTPUT:/, 0.5);
  return user.type(`${binary}\r`, until, 0.5).replace(/^.*\n/, "");
}

export function withoutHalt(shown: string): string {
  return shown.replace(/\s*\^BS\n\.$/, "");
}

/** All that a program prints. */
export function run(user: User, statements: string): string {
  return withoutHalt(begin(user, statements, HALTED));
}
