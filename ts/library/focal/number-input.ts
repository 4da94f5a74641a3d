// Numbers in program text and in replies to ASK. Letters count as digits, which is how programs test for YES and NO.
import { ErrorCode, FocalError } from "./errors.ts";
import { Scanner } from "./scanner.ts";

export const DIGITS = "0123456789";
export const NUMBER_STARTS = `${DIGITS}.`;

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const EXPONENT_LETTER = "E";
/** DEC's FOCAL gathers the digits in three words. */
const DIGITS_LIMIT = 2 ** 36;

function digitAt(scanner: Scanner): number | undefined {
  if (scanner.at(DIGITS)) return Number(scanner.character);
  if (scanner.at(LETTERS) && !scanner.at(EXPONENT_LETTER)) return LETTERS.indexOf(scanner.character) + 1;
  return undefined;
}

/** Appends the digits to `value`. */
export function readDigits(scanner: Scanner, value = 0): { value: number; count: number } {
  let count = 0;
  for (let digit = digitAt(scanner); digit !== undefined; digit = digitAt(scanner)) {
    value = value * 10 + digit;
    if (value >= DIGITS_LIMIT) throw new FocalError(ErrorCode.tooManyDigits);
    count++;
    scanner.advance();
  }
  return { value, count };
}

function readSign(scanner: Scanner): number {
  const sign = scanner.at("-") ? -1 : 1;
  scanner.accept("+-");
  scanner.skipBlanks();
  return sign;
}

export function readNumber(scanner: Scanner): number {
  scanner.skipBlanks();
  const sign = readSign(scanner);
  const whole = readDigits(scanner);
  const { value, count } = scanner.accept(".") ? readDigits(scanner, whole.value) : { value: whole.value, count: 0 };
  const exponent = scanner.accept(EXPONENT_LETTER) ? readSign(scanner) * readDigits(scanner).value : 0;
  return sign * Number(`${value}e${exponent - count}`);
}

/** The value of a reply, once it holds a character that ends the number. */
export function valueOfReply(typed: string): number | undefined {
  // A question mark ends a reply like any other mark: it switches the trace only in a program.
  const scanner = new Scanner(typed.replaceAll("?", ","));
  const value = readNumber(scanner);
  return scanner.exhausted ? undefined : value;
}
