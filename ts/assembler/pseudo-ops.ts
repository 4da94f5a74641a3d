import { ASCII_MASK } from "../formats/ascii.ts";
import { OFFSET_MASK, PAGE_MASK } from "../formats/instructions.ts";
import { SIXBIT_MASK } from "../formats/names.ts";
import { PAGE_WORDS, WORD_MASK } from "../formats/words.ts";
import { atExpression, expression } from "./expression.ts";
import type { Pass } from "./pass.ts";
import { END_OF_TEXT } from "./scanner.ts";

const LAST_FIELD = 7;

/** By the six characters that count. Each reads its own arguments. */
export const PSEUDO_OPS: ReadonlyMap<string, (pass: Pass) => void> = new Map(
  Object.entries<(pass: Pass) => void>({
    DECIMA: (pass) => void (pass.radix = 10),
    EJECT: ({ scanner }) => scanner.skipToLineEnd(),
    ENPUNC: ({ output }) => void (output.punching = true),
    EXPUNG: ({ symbols }) => symbols.expunge(),
    FIELD: field,
    FIXMRI: fixInstruction,
    FIXTAB: ({ symbols }) => symbols.fixTable(),
    IFDEF: (pass) => conditional(pass, isDefined(pass)),
    IFNDEF: (pass) => conditional(pass, !isDefined(pass)),
    IFNZRO: (pass) => conditional(pass, expression(pass) !== 0),
    IFZERO: (pass) => conditional(pass, expression(pass) === 0),
    NOPUNC: ({ output }) => void (output.punching = false),
    OCTAL: (pass) => void (pass.radix = 8),
    PAGE: page,
    PAUSE: () => undefined,
    TEXT: text,
    XLIST: ({ report }) => report.toggleListing(),
    ZBLOCK: zeroBlock,
  }),
);

function field(pass: Pass): void {
  const number = atExpression(pass) ? expression(pass) : pass.output.field + 1;
  if (number > LAST_FIELD) pass.error("IC", `the last field is ${LAST_FIELD}`);
  pass.output.changeField(number & LAST_FIELD);
}

function page(pass: Pass): void {
  const { output } = pass;
  const start = atExpression(pass) ? expression(pass) * PAGE_WORDS : (output.location + OFFSET_MASK) & PAGE_MASK;
  output.moveTo(start & WORD_MASK);
}

function fixInstruction(pass: Pass): void {
  const { scanner } = pass;
  scanner.skipBlanks();
  const name = scanner.takeSymbol();
  scanner.skipBlanks();
  if (name !== undefined && scanner.take("=")) {
    pass.symbols.define(name, { value: expression(pass), kind: "instruction", permanent: true });
  } else {
    pass.error("IE", "FIXMRI needs NAME=value");
    scanner.skipToStatementEnd();
  }
}

function isDefined(pass: Pass): boolean {
  pass.scanner.skipBlanks();
  const name = pass.scanner.takeSymbol();
  if (name === undefined) pass.error("IC", "a symbol is missing");
  return name !== undefined && pass.symbols.isDefinedYet(name);
}

function conditional(pass: Pass, holds: boolean): void {
  pass.scanner.skipBlanks();
  if (!pass.scanner.take("<")) pass.error("IC", "a condition needs '<' after it");
  else if (holds) pass.openBlocks++;
  else skipBlock(pass);
}

/** Every bracket counts, even in a comment: DEC's Monitor relies on it. */
function skipBlock(pass: Pass): void {
  const { scanner, report } = pass;
  const opened = scanner.line;
  for (let depth = 1; depth > 0;) {
    if (scanner.peek() === END_OF_TEXT) return pass.error("ND", `the '<' on line ${opened} has no '>'`);
    if (scanner.peek() === "\n") report.endRow();
    const character = scanner.next();
    if (character === "\n") report.skipText();
    else if (character === "<") depth++;
    else if (character === ">") depth--;
  }
}

/** Each word is listed beside its own two characters. */
function text(pass: Pass): void {
  const { scanner, output, report } = pass;
  scanner.skipBlanks();
  if (scanner.atLineEnd()) return pass.error("IC", "TEXT needs a string");
  const delimiter = scanner.next();
  let ended = false;
  const nextCharacter = (): number => {
    if (ended) return 0;
    if (scanner.atLineEnd()) pass.error("IC", "the TEXT string is not closed");
    ended = scanner.atLineEnd() || scanner.take(delimiter);
    if (ended) return 0;
    if (scanner.peek().charCodeAt(0) <= ASCII_MASK) return scanner.next().charCodeAt(0) & SIXBIT_MASK;
    pass.rejectCharacter();
    return 0;
  };
  while (!ended && !report.abandoned) {
    output.emit((nextCharacter() << 6) | nextCharacter());
    report.endRow();
  }
}

function zeroBlock(pass: Pass): void {
  const { output, report } = pass;
  const count = expression(pass);
  for (let made = 0; made < count && !report.abandoned; made++) {
    if (made > 0) report.endRow();
    output.emit(0);
  }
}
