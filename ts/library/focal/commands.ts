// Compiles a line of commands. A mistake in it becomes code that reports the mistake, if it is ever reached.
import { CRLF } from "../../formats/ascii.ts";
import type { Relation } from "../runtime/code.ts";
import { type Expression, evaluate } from "../runtime/expressions.ts";
import { ErrorCode, FocalError, catching } from "./errors.ts";
import {
  CLOSING_BRACKETS,
  type Source,
  atTerminator,
  readBracketed,
  readExpression,
  readVariable,
} from "./expression.ts";
import { readLineNumber } from "./line-number.ts";
import type { LineTable } from "./line-table.ts";
import { NUMBER_STARTS } from "./number-input.ts";
import type { Request } from "./requests.ts";
import { END_OF_LINE } from "./scanner.ts";
import { HEADING } from "./text.ts";

export interface Compilation extends Source {
  table: LineTable;
  /** Whether the trace can ever be on, so that the code must say what text it has reached. */
  traced: boolean;
}

/** What runs after a command: the rest of its line, what the end of a line leads to, or nothing here. */
type Sequel = "nextCommand" | "endOfLine" | "gone";
type Command = (compilation: Compilation) => Sequel;

const SEPARATORS = " ,;";

/**
 * DEC's addition rounds down, so `FOR X=0,.1,1` always reaches 1. Ours rounds to the nearest, and would sometimes pass
 * the limit by a hair: the limit is raised by this much of a step.
 */
const LOOP_SLACK = 2 ** -10;

/** Must come before any code that prints, fails or jumps. */
function traceSoFar({ scanner, code, traced }: Compilation): void {
  const text = scanner.takeRead();
  if (traced && text !== "") code.request({ kind: "trace", text });
}

function request(compilation: Compilation, wanted: Request): void {
  traceSoFar(compilation);
  compilation.code.request(wanted);
}

function compute(compilation: Compilation, expression: Expression): void {
  traceSoFar(compilation);
  evaluate(compilation.code, expression);
}

function printText(compilation: Compilation, text: string): void {
  traceSoFar(compilation);
  const { code } = compilation;
  const previous = code.operations.at(-1)?.kind === "request" ? code.requests.at(-1) : undefined;
  if (previous?.kind === "text") previous.text += text;
  else code.request({ kind: "text", text });
}

function quotedText(compilation: Compilation): void {
  const { scanner } = compilation;
  let text = "";
  for (scanner.advanceInQuotes(); !scanner.at(`"${END_OF_LINE}`); scanner.advanceInQuotes()) text += scanner.character;
  printText(compilation, text);
  scanner.advance();
}

function setFormat(compilation: Compilation): void {
  compilation.scanner.advance();
  const { group, step } = readLineNumber(compilation.scanner);
  request(compilation, { kind: "format", format: { digits: group, decimals: step } });
}

function carriageControl(text: string): (compilation: Compilation) => void {
  return (compilation) => {
    printText(compilation, text);
    compilation.scanner.advance();
  };
}

const LAYOUT_ITEMS: Readonly<Record<string, (compilation: Compilation) => void>> = {
  '"': quotedText,
  "%": setFormat,
  "!": carriageControl(CRLF),
  "#": carriageControl("\r"),
};

/** The list of a TYPE or an ASK, which differ only in what they do with an item that is not layout. */
function itemList(compilation: Compilation, otherItem: (compilation: Compilation) => void): Sequel {
  const { scanner } = compilation;
  while (!scanner.at(`;$${END_OF_LINE}`)) {
    if (!scanner.accept(" ,")) (LAYOUT_ITEMS[scanner.character] ?? otherItem)(compilation);
  }
  if (!scanner.at("$")) return "nextCommand";
  request(compilation, { kind: "variables" });
  return "endOfLine";
}

function typeValue(compilation: Compilation): void {
  if (compilation.scanner.at(`${CLOSING_BRACKETS}=`)) throw new FocalError(ErrorCode.strayTerminator);
  compute(compilation, readExpression(compilation));
  request(compilation, { kind: "number" });
}

function askValue(compilation: Compilation): void {
  const variable = readVariable(compilation);
  traceSoFar(compilation);
  variable.locate();
  compilation.code.request({ kind: "ask" });
}

/** SET and FOR are one command: it is a loop if a comma follows the first value. */
function assignment(compilation: Compilation): Sequel {
  const { scanner, code } = compilation;
  const variable = readVariable(compilation);
  scanner.skipBlanks();
  if (!scanner.at("=")) throw new FocalError(ErrorCode.equalsMissing);
  traceSoFar(compilation);
  variable.locate();
  code.withTemporary((pointer) => {
    code.memory("DCA", pointer);
    scanner.advance();
    compute(compilation, readExpression(compilation));
    code.memory("TAD", pointer);
    code.call("FSTORE");
    if (!scanner.at(",")) return;
    code.memory("TAD", pointer);
    code.call("STACK");
  });
  if (scanner.accept(",")) return loop(compilation);
  if (!scanner.at(`;${END_OF_LINE}`)) throw new FocalError(ErrorCode.strayTerminator);
  return "nextCommand";
}

/** Completes the loop's frame. The rest of the line is its body. */
function loop(compilation: Compilation): Sequel {
  const { scanner, code } = compilation;
  const second = readExpression(compilation);
  if (scanner.at(END_OF_LINE)) throw new FocalError(ErrorCode.unavailable);
  if (!scanner.at(",;")) throw new FocalError(ErrorCode.badForTerminator);
  const step: Expression = scanner.at(",") ? second : { kind: "constant", value: 1 };
  compute(compilation, step);
  code.call("STACKF");
  const limit = scanner.accept(",") ? readExpression(compilation) : second;
  const isExact = step.kind === "constant" && Number.isInteger(step.value);
  compute(compilation, isExact ? limit : withSlack(compilation, limit));
  const body = code.label();
  code.call("FOR", body);
  code.place(body);
  scanner.advance();
  return "nextCommand";
}

/** The step must still be in the floating accumulator. */
function withSlack({ code }: Compilation, limit: Expression): Expression {
  const emit = (): void => {
    code.call("FABS");
    code.call("FMUL", code.constant(LOOP_SLACK));
  };
  return { kind: "binary", routine: "FADD", left: { kind: "code", emit }, right: limit };
}

function goTo(compilation: Compilation): Sequel {
  const entry = compilation.table.entry(readLineNumber(compilation.scanner));
  if (entry === undefined) throw new FocalError(ErrorCode.noLineToGoTo);
  traceSoFar(compilation);
  compilation.code.call("GOTO", entry);
  return "gone";
}

function branch(compilation: Compilation): Sequel {
  const { scanner, code } = compilation;
  scanner.skipBlanks();
  compute(compilation, readBracketed(compilation));
  for (const passOver of [">=", "<>"] satisfies Relation[]) {
    const notTaken = code.label();
    traceSoFar(compilation);
    code.call("FSIGN");
    code.jumpIf(passOver, notTaken);
    attempt({ ...compilation, scanner: scanner.fork() }, goTo);
    code.place(notTaken);
    scanner.takeUntil(",;");
    if (!scanner.accept(",")) return "nextCommand";
  }
  return goTo(compilation);
}

function doLines(compilation: Compilation): Sequel {
  const { scanner, code, table } = compilation;
  const selection = readLineNumber(scanner);
  const range = table.range(selection);
  if (range === undefined) throw new FocalError(selection.step === 0 ? ErrorCode.noGroupToDo : ErrorCode.noLineToDo);
  const back = code.label();
  traceSoFar(compilation);
  code.call("STACK", back);
  code.call("DO", range);
  code.place(back);
  return "nextCommand";
}

function finishWith(compilation: Compilation, last: Request): Sequel {
  request(compilation, last);
  return "gone";
}

function erase(compilation: Compilation): Sequel {
  const { scanner, code } = compilation;
  scanner.skipBlanks();
  if (atTerminator(scanner)) {
    code.call("FORGET");
    return "endOfLine";
  }
  const isAll = scanner.at("A");
  if (!isAll && !scanner.at(NUMBER_STARTS)) throw new FocalError(ErrorCode.badErase);
  const selection = readLineNumber(scanner);
  // Only the word ALL erases everything: `ERASE 0` erases no line.
  return finishWith(
    compilation,
    isAll || selection.group !== HEADING.group ? { kind: "erase", selection } : { kind: "erase" },
  );
}

function library(compilation: Compilation): Sequel {
  const { scanner } = compilation;
  scanner.skipBlanks();
  const action = scanner.takeUntil(SEPARATORS).charAt(0);
  if (action !== "C" && action !== "S") throw new FocalError(ErrorCode.unknownCommand);
  return finishWith(compilation, { kind: action === "C" ? "call" : "save", name: scanner.takeUntil(";").trim() });
}

const COMMANDS: Readonly<Record<string, Command>> = {
  A: (compilation) => itemList(compilation, askValue),
  C: () => "endOfLine",
  D: doLines,
  E: erase,
  F: assignment,
  G: goTo,
  I: branch,
  L: library,
  M: (compilation) => finishWith(compilation, { kind: "modify", line: readLineNumber(compilation.scanner) }),
  Q: (compilation) => finishWith(compilation, { kind: "quit" }),
  R: ({ code }) => {
    // With no line running, no line follows.
    code.line(0);
    return "endOfLine";
  },
  S: assignment,
  T: (compilation) => itemList(compilation, typeValue),
  W: (compilation) => {
    request(compilation, { kind: "write", selection: readLineNumber(compilation.scanner) });
    return "endOfLine";
  },
  // It would switch input to the high-speed reader.
  "*": () => "endOfLine",
};

function nextCommand(compilation: Compilation): Sequel {
  const { scanner } = compilation;
  while (scanner.accept(SEPARATORS));
  if (scanner.at(END_OF_LINE)) return "endOfLine";
  const command = COMMANDS[scanner.takeUntil(SEPARATORS).charAt(0)];
  if (command === undefined) throw new FocalError(ErrorCode.unknownCommand);
  traceSoFar(compilation);
  return command(compilation);
}

function attempt(compilation: Compilation, command: Command): Sequel {
  return catching(
    () => command(compilation),
    (code) => finishWith(compilation, { kind: "error", code }),
  );
}

export function compileLine(compilation: Compilation): void {
  let sequel: Sequel = "nextCommand";
  while (sequel === "nextCommand") sequel = attempt(compilation, nextCommand);
  if (sequel === "gone") return;
  traceSoFar(compilation);
  compilation.code.call("ENDLN");
}
