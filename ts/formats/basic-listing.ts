// A BASIC program as host text.
import {
  type BasicLine,
  MAX_BASIC_LINE_CHARACTERS,
  MAX_BASIC_LINE_NUMBER,
  isLineNumber,
  unstorableIn,
} from "./basic-file.ts";
import { InputError } from "./errors.ts";

function readLine(line: string, refuse: (cause: string) => never): BasicLine {
  const [, digits, text] = /^(\d+)(.*)$/s.exec(line) ?? refuse("it has no line number");
  const number = Number(digits);
  if (!isLineNumber(number)) refuse(`line numbers run from 1 to ${MAX_BASIC_LINE_NUMBER}`);
  if (line.length > MAX_BASIC_LINE_CHARACTERS) refuse(`it is longer than ${MAX_BASIC_LINE_CHARACTERS} characters`);
  const unstorable = unstorableIn(text);
  if (unstorable) refuse(`a BASIC file cannot hold ${JSON.stringify(unstorable)}`);
  return { number, text };
}

/** Folds case, turns tabs into blanks, passes over empty lines, and puts the rest in order. */
export function parseListing(listing: string): BasicLine[] {
  const lines = new Map<number, BasicLine>();
  listing.split("\n").forEach((raw, index) => {
    const refuse = (cause: string): never => {
      throw new InputError(`line ${index + 1}: ${cause}`);
    };
    const typed = raw.replace(/[\t\f\v]/g, " ").trim();
    if (typed === "") return;
    const line = readLine(typed.toUpperCase(), refuse);
    if (lines.has(line.number)) refuse(`an earlier line is also numbered ${line.number}`);
    // Typed at BASIC, a number alone makes no line.
    if (line.text !== "") lines.set(line.number, line);
  });
  return [...lines.values()].sort((first, second) => first.number - second.number);
}

export function formatListing(lines: readonly BasicLine[]): string {
  return lines.map(({ number, text }) => `${number}${text.trimEnd()}\n`).join("");
}
