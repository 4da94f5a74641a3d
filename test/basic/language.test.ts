import { describe, expect, test } from "vitest";
import { ENDS_OR_ASKS, atReady, listing, load, output, run } from "./session.ts";

const user = atReady();

// Every expected output in this table is what DEC's BASIC printed.
test.each([
  ["LET may be left out", ["A=2\\B1=A*3\\\\PRINT A;B1\\"], " 2  6"],
  ["a backslash ends a remark", ['REM IT\'S "OPEN \\ PRINT "A"', 'PRINT "B" \'NOTE \\ PRINT "C"', "'ONLY"], "A\nB\nC"],
  ["quotes hide both", ['PRINT "IT\'S \\ OK"'], "IT'S \\ OK"],
  ["a false IF goes on along its line", ['IF 1=2 THEN 30\\PRINT "A"', 'PRINT "B"', 'PRINT "C"'], "A\nB\nC"],
  ["GOSUB returns into its line", ['GOSUB 20\\PRINT "BACK"\\STOP', 'PRINT "SUB"\\RETURN'], "SUB\nBACK"],
  ["ON truncates", ["ON 2.9 GO TO 20,30,40", "PRINT 1", "PRINT 2\\ON 1 THEN 50", "PRINT 3", "REM"], " 2"],
  ["blanks mean nothing", ["FORT=STO(7)STEPS+2\\PRINTT;\\NEXTT\\IFT>STHEN20", "P R I N T 1 0"], " 0  2  4  6  10"],
  ["a sign takes a whole product", ["PRINT 2^-1*4;8/-2*2;2*-3+1;--1;-2^-2"], " .0625 -2 -5  1 -.25"],
  ["constants take many forms", ["PRINT 1E+2;1.E2;.5E1;00012;."], " 100  100  5  12  0"],
  ["constants are chopped", ["PRINT INT(.7*10);.1+.2-.3"], " 6  3.725290E-9"],
  ["a fractional step reaches its limit", ["FOR I=1 TO 2 STEP .1\\N=N+1\\NEXT I\\PRINT N"], " 11"],
  ["the limit sees the variable's new value", ["I=5\\FOR I=1 TO I+2\\PRINT I;\\NEXT I"], " 1  2  3"],
  ["a step of zero never ends", ["FOR I=1 TO 3 STEP 0\\I=I+1\\IF I=6 THEN 20\\NEXT I", "PRINT I"], " 6"],
  ["a step may be a negative variable", ["S=-2\\FOR I=5 TO S+2 STEP S\\S=9\\PRINT I;\\NEXT I"], " 5  3  1"],
  ["a column runs over into the next row", ["DIM A(2,3)\\A(0,5)=7\\A(1,-1)=8\\PRINT A(1,1);A(0,3)"], " 7  8"],
  ["subscripts nest", ["DIM A(3,3),B(3)\\B(1)=2\\I=1\\A(B(I),B(I)+1)=1\\PRINT A(B(A(2,3)),A(I+1,3)+2)"], " 1"],
  ["empty DATA is zero", ["DATA ,1,,- 2,\\READ A,B,C,D\\PRINT A;B;C;D"], " 0  1  0 -2"],
  [
    "a function sees only its own argument",
    ["DEF FNA(X)=X+1", "DEF FNB(Y)=FNA(Y*2)+X+Y", "DEF FNC(X)=FNB(X)", "X=100\\PRINT FNB(1);FNC(1)"],
    " 104  104",
  ],
  ["a warning names the line that called", ["DEF FNA(X)=1/X", "X=FNA(0)"], "/0 IN 20"],
  ["FIX truncates", ["RANDOM\\PRINT FIX(2.5);FIX(-2.5)"], " 2 -2"],
  ["TAB counts from 0, modulo 72", ['PRINT TAB(3);"A"TAB(78.5)"B";1;TAB(14),2'], "   A  B 1      2"],
  ["a number rounds into the other notation", ["PRINT 999999.96;.0099999999"], " 1.000000E+6  .01"],
  ["END may come early", ['PRINT "A"\\END\\PRINT "B"'], "A"],
])("%s", (_, lines, printed) => {
  expect(run(user, listing(...lines))).toBe(printed);
});

test("TAB goes back by returning the carriage", () => {
  run(user, listing('PRINT "ABCDEF";TAB(3);"/"'));
  expect(user.last.got).toContain("ABCDEF\r\r   /");
});

test("a program may run off its last line", () => {
  expect(run(user, "10 GOTO 30\n20 END\n30 PRINT 1")).toBe(" 1");
});

describe("INPUT", () => {
  test.each([
    [["1,", "3"], "? 1,\nMORE? 3\n 1  0  3"],
    [["1 2, - 3,."], "? 1 2, - 3,.\n 12 -3  0"],
    [["1,2,3,X"], "? 1,2,3,X\nTOO MUCH INPUT, EXCESS IGNORED\n 1  2  3"],
  ])("takes %j", (replies, printed) => {
    expect(run(user, listing("INPUT A,B,C\\PRINT A;B;C"), ...replies)).toBe(printed);
  });

  test("sets each variable before it finds the next", () => {
    expect(run(user, listing("DIM A(5)\\INPUT I,A(I)\\PRINT A(2)"), "2,7")).toBe("? 2,7\n 7");
  });

  test("asks again for a line that was given up", () => {
    load(user, listing("INPUT A\\PRINT A"));
    user.type("RUN\r", ENDS_OR_ASKS);
    expect(user.type("12\x1b", ENDS_OR_ASKS)).toBe("12$ DELETED\nMORE?");
    expect(output(user.type("3\r", ENDS_OR_ASKS))).toBe("3\n 3");
  });
});

describe("the guide's figures", () => {
  test("a loan of 25000 over 20 years at 8 per cent", () => {
    const program = listing(
      "READ Y,C,T,K\\DATA 8,25000,20,12",
      "T=T*K\\Y=Y/100/K",
      "P=C*Y/(1-1/(1+Y)^T)\\PRINT P;P*T-C",
    );
    const [payment, interest] = run(user, program).trim().split(/ +/).map(Number);
    expect(payment).toBeCloseTo(209.1103, 3);
    expect(Math.abs(interest - 25186.46)).toBeLessThan(0.1);
  });

  test("SGN and INT", () => {
    const program = listing("PRINT SGN(3.42);SGN(-42);INT(34.67);INT(-34.42);INT(-2.3);INT(2.3)");
    expect(run(user, program)).toBe(" 1 -1  34 -35 -3  2");
  });
});

describe("room", () => {
  const lines = (count: number, text: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => `${index + 100} ${text(index)}`).join("\n");
  const EVERY_FUNCTION = "X=SIN(1)+COS(1)+TAN(1)+ATN(1)+EXP(1)+LOG(1)+SQR(1)+RND(1)+INT(2^X)";

  test("DEC's longest program fits beside its largest array and every function", () => {
    const head = `1 DIM Z(298)\\B=2\\C=3\\D=1\\E=4\n2 ${EVERY_FUNCTION}\n3 FOR I=296 TO 298`;
    const tail = "2000 Z(I)=A+I\\NEXT I\\PRINT Z(296);Z(298)\\END";
    expect(run(user, [head, lines(316, () => "LET A=B*C+D/E"), tail].join("\n"))).toBe(" 302.25  304.25");
  });

  test("jumps, ON, GOSUB and functions find their way through code that is paged", () => {
    const step = (index: number) =>
      index % 50 === 7 ? `ON I GOTO ${index + 101},${index + 102}` : "S=S+FNA(I)\\GOSUB 2010";
    const program = [
      "1 DEF FNA(X)=X*X\\FOR I=1 TO 2",
      lines(500, step),
      "2000 NEXT I\\PRINT S;N\\END",
      "2010 N=N+1\\RETURN",
    ];
    // Of the 500 lines 10 are ONs, and on the second turn each skips another.
    expect(run(user, program.join("\n"))).toBe(` ${490 + 4 * 480}  ${490 + 480}`);
  });

  test("GOSUBs nest 64 deep", () => {
    expect(run(user, listing("GOSUB 20\\PRINT N\\STOP", "N=N+1\\IF N=64 THEN 30\\GOSUB 20", "RETURN"))).toBe(" 64");
  });

  test.each([
    ["PROGRAM TOO LARGE", lines(1500, () => "A=B*C+D/E-F*G+H/I-J*K")],
    ["DATA POOL OVERFLOW", lines(1200, (index) => `A=${index}`)],
    ["DIMENSION TOO LARGE ON LINE 2", "1 DIM A(10)\n2 DIM B(1200)\n3 B(I)=1"],
  ])("%s", (message, program) => {
    expect(run(user, `${program}\n2046 END`)).toBe(message);
  });
});

test("RUBOUT with nothing to take back has INPUT ask again", () => {
  run(user, listing("INPUT A", "PRINT A"));
  expect(user.type("\x7f6\r", /READY/)).toContain("_\nMORE? 6\n 6\n");
});
