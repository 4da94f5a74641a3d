// Compiles one statement.
import { negate } from "../../../formats/words.ts";
import { type Address, type Label, symbol } from "../../runtime/code.ts";
import { evaluate, locate } from "../../runtime/expressions.ts";
import { Service } from "../services.ts";
import { Cursor } from "./cursor.ts";
import { CompileError, Mistake } from "./diagnostics.ts";
import { DIGITS, type Source, readExpression, readOperand, readParenthesised, readReference } from "./expression.ts";
import { NUMBER_DIGITS, type Statement, outermost } from "./source.ts";
import { NAME, type StatementNumbers } from "./symbols.ts";
import { type Integer, integerConstant, store } from "./values.ts";

interface Loop {
  /** The number of its last statement. */
  end: number;
  body: Label;
  counter: Address;
  limit: Integer;
  step: Integer;
}

/** What is known of the program so far. */
export interface Unit extends Omit<Source, "cursor"> {
  numbers: StatementNumbers;
  openLoops: Loop[];
  /** The statement numbers that transfers name. The code gives a format by its place here. */
  formatsNamed: number[];
  formats: Map<number, string>;
  usesDisk: boolean;
  hasExecutable: boolean;
}

type Compiler = (source: Source, unit: Unit) => void;

const LEGAL_CHARACTERS = /^[A-Z0-9+\-*/=(),.]*$/;

function readNumber({ cursor }: Source): number {
  return Number(cursor.expect(DIGITS).slice(0, NUMBER_DIGITS));
}

function readInteger(source: Source): Integer {
  const value = source.cursor.at(/^[A-Z\d.]/) ? readOperand(source) : undefined;
  if (value === undefined) throw new CompileError(Mistake.notRecognised);
  if (value.mode === "real") throw new CompileError(Mistake.integerNeeded);
  return value;
}

function assignmentStatement(source: Source): void {
  const target = readReference(source);
  source.cursor.expect("=");
  store(source.code, target, readExpression(source));
}

function goTo(source: Source, { numbers }: Unit): void {
  const { cursor, code } = source;
  if (!cursor.take("(")) return code.jump(numbers.label(readNumber(source)));
  const targets = cursor.list(() => numbers.label(readNumber(source)));
  cursor.expect(/^\),?/);
  const index = readInteger(source);
  targets.forEach((target, before) => {
    index.emit();
    code.add(negate(before + 1));
    code.jumpIf("=", target);
  });
}

function arithmeticIf(source: Source, { numbers }: Unit): void {
  const { cursor, code } = source;
  const value = readParenthesised(source);
  const targets = cursor.list(() => numbers.label(readNumber(source)));
  if (targets.length !== 3) throw new CompileError(Mistake.notRecognised);
  const [negative, zero, positive] = targets;
  if (value.mode === "integer") {
    value.emit();
  } else {
    evaluate(code, value.expression);
    code.call("FSIGN");
  }
  code.memory("DCA", symbol("OPERND"));
  code.memory("TAD", symbol("OPERND"));
  code.jumpIf("<", negative);
  code.memory("TAD", symbol("OPERND"));
  code.jumpIf("=", zero);
  code.jump(positive);
}

function openLoop(source: Source, unit: Unit): void {
  const { cursor, code } = source;
  const end = readNumber(source);
  unit.numbers.label(end);
  const { mode, address: counter } = source.names.variable(cursor.expect(NAME));
  if (mode === "real") throw new CompileError(Mistake.integerNeeded);
  cursor.expect("=");
  const [first, limit, step = integerConstant(code, 1), extra] = cursor.list(() => readInteger(source));
  if (!limit || extra || unit.numbers.isDefined(end)) throw new CompileError(Mistake.notRecognised);
  first.emit();
  code.memory("DCA", counter);
  const body = code.label();
  code.place(body);
  unit.openLoops.push({ end, body, counter, limit, step });
}

/** Ends the loops whose last statement has this number, the innermost first. */
export function closeLoops(unit: Unit, number: number): void {
  const { code, openLoops } = unit;
  unit.openLoops = openLoops.filter(({ end }) => end !== number);
  for (const { body, counter, limit, step } of openLoops.filter(({ end }) => end === number).reverse()) {
    step.emit();
    code.memory("DCA", symbol("STRIDE"));
    limit.emit();
    code.memory("DCA", symbol("OPERND"));
    code.call("DOSTEP", counter);
    code.jumpIf("<>", body);
  }
}

function dimension({ cursor, names }: Source): void {
  cursor.list(() => {
    const name = cursor.expect(NAME);
    const length = cursor.expect(/^\(0*[1-9]\d*\)/).slice(1, -1);
    names.dimension(name, Number(length));
  });
}

function define({ cursor }: Source, unit: Unit): void {
  cursor.expect(/^(DISK|TAPE)/);
  if (unit.hasExecutable) throw new CompileError(Mistake.lateDefine);
  unit.usesDisk = true;
}

function transfer(service: number): Compiler {
  return (source, { numbers, formatsNamed }) => {
    const { cursor, code } = source;
    const number = readNumber(source);
    numbers.label(number);
    if (!formatsNamed.includes(number)) formatsNamed.push(number);
    code.add(formatsNamed.indexOf(number));
    code.operate(service);
    while (cursor.take(",")) {
      const { mode, place } = readReference(source);
      locate(code, place);
      code.operate(Service[mode]);
    }
    code.operate(Service.endOfList);
  };
}

function deviceTransfer(service: number): Compiler {
  return (source, unit) => {
    readInteger(source).emit();
    source.code.operate(Service.device);
    source.cursor.expect(",");
    transfer(service)(source, unit);
  };
}

/** STOP and PAUSE may be followed by a number, which means nothing here. */
function halting(service: number): Compiler {
  return ({ cursor, code }) => {
    cursor.take(DIGITS);
    code.operate(service);
  };
}

const DECLARATIONS: Readonly<Record<string, Compiler>> = { DIMENSION: dimension, DEFINE: define };

const EXECUTABLE: Readonly<Record<string, Compiler>> = {
  GOTO: goTo,
  IF: arithmeticIf,
  CONTINUE: () => undefined,
  STOP: halting(Service.stop),
  PAUSE: halting(Service.pause),
  ACCEPT: transfer(Service.accept),
  TYPE: transfer(Service.type),
  READ: deviceTransfer(Service.read),
  WRITE: deviceTransfer(Service.write),
};

/** No name is reserved, so a statement with an `=` is an assignment unless it has the comma of a DO. */
function compilerFor(cursor: Cursor, outside: string): Compiler {
  if (/^DO\d.*=.*,/.test(outside) && cursor.take("DO")) return openLoop;
  if (outside.includes("=")) return assignmentStatement;
  const row = Object.entries({ ...DECLARATIONS, ...EXECUTABLE }).find(([keyword]) => cursor.take(keyword));
  if (row === undefined) throw new CompileError(Mistake.notRecognised);
  return row[1];
}

export function compileStatement({ number, text }: Statement, unit: Unit): void {
  const outside = outermost(text);
  if (outside === "FORMAT" && text !== outside) {
    if (number !== undefined) unit.formats.set(number, text.slice(outside.length));
    return;
  }
  if (!LEGAL_CHARACTERS.test(text)) throw new CompileError(Mistake.illegalCharacter);
  const cursor = new Cursor(text);
  const compiler = compilerFor(cursor, outside);
  unit.hasExecutable ||= !Object.values(DECLARATIONS).includes(compiler);
  compiler({ cursor, code: unit.code, names: unit.names }, unit);
  if (!cursor.atEnd) throw new CompileError(Mistake.notRecognised);
}
