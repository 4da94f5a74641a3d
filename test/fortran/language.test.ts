import fc from "fast-check";
import { expect, test } from "vitest";
import { loggedIn, numbersIn } from "../support/dialogue.ts";
import { putText } from "../support/user-files.ts";
import { HALTED, run } from "./session.ts";

const user = loggedIn();
const wrap = (value: number) => (value << 20) >> 20;

/** FORTRAN text, and its value as the host works it out. */
type Term = { text: string; value: number };

function terms(leaves: Term[], operate: (left: Term, operator: string, right: Term) => number | undefined) {
  return fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      ...[1, 2].map(() =>
        fc.tuple(tie("term"), fc.constantFrom(..."+-*/"), tie("term")).map(([left, operator, right]) => {
          const value = operate(left, operator, right);
          return value === undefined ? left : { text: `(${left.text}${operator}${right.text})`, value };
        }),
      ),
    ),
  })).term;
}

function arithmetic({ value: left }: Term, operator: string, { value: right }: Term) {
  if (operator === "/") return right === 0 ? undefined : left / right;
  return operator === "*" ? left * right : operator === "+" ? left + right : left - right;
}

function leaves(values: Record<string, number>): Term[] {
  return Object.entries(values).map(([text, value]) => ({ text, value }));
}

test("integer expressions wrap and truncate as 12-bit arithmetic does, in a program too long for core", () => {
  const values = leaves({
    I: 3,
    J: -2047,
    "K(2)": 100,
    "K(I)": -7,
    "K(K(1))": 100,
    "(-I)": -3,
    "I**4": 81,
    0: 0,
    2047: 2047,
  });
  const integers = terms(values, (...operation) => {
    const value = arithmetic(...operation);
    return value === undefined ? undefined : wrap(Math.trunc(value));
  });
  const samples = fc.sample(integers, { seed: 1970, numRuns: 400 });
  const body = samples.map(({ text }) => `K(I+1)=${text} | WRITE 1,1,K(4)`).join("|");
  const printed = run(
    user,
    `DIMENSION K(4) | I=3 | J=-2047 | K(1)=2 | K(2)=100 | K(3)=-7 | ${body} | 1 FORMAT (I) | END`,
  );
  expect(numbersIn(printed)).toEqual(samples.map(({ value }) => value));
});

test("real expressions agree with the host's", () => {
  const values = leaves({
    X: 1.5,
    "A(1)": -20,
    "A(I)": 0.25,
    "A(I-1)**I": 400,
    "3.": 3,
    "SQTF(A(I))": 0.5,
    "ABSF(A(1))": 20,
    "(Y=2.)": 2,
  });
  const samples = fc.sample(terms(values, arithmetic), { seed: 1970, numRuns: 200 });
  const body = samples.map(({ text }) => `A(I+1)=${text} | WRITE 1,1,A(3)`).join("|");
  const printed = numbersIn(
    run(user, `DIMENSION A(3) | I=2 | X=1.5 | A(1)=-20. | A(2)=.25 | ${body} | 1 FORMAT (E) | END`),
  );
  expect(printed).toHaveLength(samples.length);
  samples.forEach(({ text, value }, index) => {
    expect(Math.abs(printed[index] - value), text).toBeLessThanOrEqual(1e-5 * Math.abs(value));
  });
});

test.each([
  ["a loop keeps its last value", "DO 2 I=1,10,4 | 2 CONTINUE | TYPE 1,I", [9]],
  ["a loop may end at the largest integer", "DO 2 I=2046,2047 | TYPE 1,I | 2 CONTINUE", [2046, 2047]],
  ["a loop may start below zero", "J=-2 | DO 2 I=J,0 | TYPE 1,I | 2 CONTINUE", [-2, -1, 0]],
  ["a loop reads its limit on each pass", "N=9 | DO 2 I=1,N | N=2 | TYPE 1,I | 2 CONTINUE", [1, 2]],
  ["loops share their end", "DO 2 I=1,2 | DO 2 J=I,2 | TYPE 1,I,J | 2 CONTINUE", [1, 1, 1, 2, 2, 2]],
  ["a jump leaves a loop", "3 DO 2 I=1,9 | N=N+1 | IF (N-500) 3,4,4 | 2 CONTINUE | 4 TYPE 1,N", [500]],
  ["a computed GO TO out of range goes on", "I=3 | GO TO (2,2),I | TYPE 1,I | 2 CONTINUE", [3]],
  ["no name is reserved", "DIMENSION IF(2) | IF(2)=4 | DO2I=5. | END1=6. | TYPE 1,IF(2),DO2I,END1", [4, 5, 6]],
  ["four characters of a name count", "INDEX1=1 | INDEX2=2 | TYPE 1,INDEX1", [2]],
  ["a sign binds tighter than a power", "X=-2.**2 | I=2**3**2 | J=2**(-1) | TYPE 1,X,I,J", [4, 64, 0]],
  ["zero to the power 0 is 1", "X=Y**0 | Z=Y**2 | W=Y**.5 | TYPE 1,X,Z,W", [1, 0, 0]],
  ["a result that is too small is zero", "X=1.E-30*1.E-30 | Y=EXPF(-200.) | TYPE 1,X,Y", [0, 0]],
  ["= converts", "X=I=-2.9 | TYPE 1,X,I", [-2, -2]],
  ["lower case is read as upper", "i=4 | type 1,I", [4]],
])("%s", (_, statements, expected) => {
  expect(numbersIn(run(user, `${statements} | 1 FORMAT (I) | END`))).toEqual(expected);
});

test("holds 1,278 words of data together with every routine", () => {
  const program = `DIMENSION A(426) | X=SQTF(SINF(2.))**1.5 | X=ATNF(EXPF(LOGF(1.))) | DO 2 I=1,426 | A(I)=I*2/2
    | 2 CONTINUE | DO 3 I=1,426 | S=S+A(I) | 3 CONTINUE | TYPE 1,S | 1 FORMAT (E) | END`;
  expect(numbersIn(run(user, program))).toEqual([(426 * 427) / 2]);
});

test("a line may end with RETURN alone, as PIP stores what is typed", () => {
  putText(user, "TYPED", ' TYPE 1\r1 FORMAT("HI")\r END\r');
  expect(user.type("R FORT\rTYPED\r\r", HALTED)).toMatch(/\nHI/);
});
