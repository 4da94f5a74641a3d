// PAL-D, with palbart's additions: docs/assembler.md describes the language.
import { InputError } from "../formats/errors.ts";
import { punchBin } from "../formats/paper-tape.ts";
import { LIMITS, type Assembly } from "./assembly.ts";
import { Pass } from "./pass.ts";
import { readProgram } from "./statement.ts";

/** Faults in the program are in the result's `errors`; the words and the tape are made even so. */
export function assemble(source: string): Assembly {
  if (source.length > LIMITS.sourceCharacters) {
    throw new InputError(`the source is longer than the limit of ${LIMITS.sourceCharacters} characters`);
  }
  const text = source.replace(/\r\n?/g, "\n");
  const first = new Pass(text);
  readProgram(first);
  const second = new Pass(text, first);
  readProgram(second);
  return {
    words: second.output.words,
    symbols: second.symbols.list(),
    errors: second.report.errors,
    listing: second.report.rows,
    tape: punchBin(second.output.tape),
  };
}

/** One line for each error, in the form that editors follow: `file:line: cause`. */
export function errorLines({ errors }: Assembly, fileName: string): string[] {
  return errors.map(({ line, message, code }) => `${fileName}:${line}: ${message} (${code})`);
}

/** For a program that is to be run: its first error, if it has one, is thrown. */
export function assembleOrThrow(source: string, fileName: string): Assembly {
  const assembly = assemble(source);
  const [first, ...others] = errorLines(assembly, fileName);
  if (first === undefined) return assembly;
  throw new InputError(others.length === 0 ? first : `${first}, and ${others.length} more`);
}
