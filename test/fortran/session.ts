import { Extension, packName } from "../../ts/formats/names.ts";
import { packText, unpackText } from "../../ts/formats/packed-text.ts";
import type { User } from "../support/dialogue.ts";

export const ACCOUNT = 0o110;
export const HALTED = /\^BS/;

export function putWords({ system }: User, name: string, words: ArrayLike<number>): void {
  const put = system.withFiles((files) =>
    files.replace(ACCOUNT, packName(name), words, { date: 0, extension: Extension.ASC }),
  );
  if (!put.ok) throw new Error(put.fault);
}

export function getWords({ system }: User, name: string): Uint16Array {
  return system.withFiles((files) => {
    const found = files.lookup(ACCOUNT, ACCOUNT, packName(name));
    const words = found.ok ? files.read(found.value.file) : found;
    if (!words.ok) throw new Error(words.fault);
    return words.value;
  });
}

export const putText = (user: User, name: string, text: string) => putWords(user, name, packText(text));
export const getText = (user: User, name: string) => unpackText(getWords(user, name));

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

export function numbersIn(text: string): number[] {
  return (text.match(/-?\d[\d.]*(E[-+]\d+)?/g) ?? []).map(Number);
}
