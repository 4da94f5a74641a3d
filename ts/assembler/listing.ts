// The printed forms of an assembly, as lines without their ends.
import { TAB_STOP } from "../formats/ascii.ts";
import { octal, WORD_MASK } from "../formats/words.ts";
import { SYMBOL_LENGTH, type Assembly, type AssemblyError, type ListingRow } from "./assembly.ts";

const TEXT_COLUMN = 12;

export function symbolTableLines({ symbols }: Assembly): string[] {
  return symbols
    .filter(({ permanent }) => !permanent)
    .map(({ name, value }) => `${name.padEnd(SYMBOL_LENGTH)} ${octal(value)}`);
}

/** Each error stands on a line above its statement, as `describe` words it. */
export function listingLines({ listing }: Assembly, describe: (error: AssemblyError) => string): string[] {
  return listing.flatMap((row) => [...row.errors.map(describe), rowLine(row)]);
}

function rowLine({ loaded, text }: ListingRow): string {
  const numbers = loaded ? `${octal(loaded.address & WORD_MASK)}  ${octal(loaded.word)}` : "";
  return numbers.padEnd(TEXT_COLUMN) + expandTabs(text.replaceAll("\f", ""));
}

function expandTabs(text: string): string {
  return text.split("\t").reduce((left, right) => left + " ".repeat(TAB_STOP - (left.length % TAB_STOP)) + right);
}
