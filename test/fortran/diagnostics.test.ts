// Every code of the guide's three tables that can be reached.
import { describe, expect, test } from "vitest";
import { quotaWordFor } from "../../ts/fs/accounts.ts";
import { loggedIn, loggedInUsers } from "../support/dialogue.ts";
import { ACCOUNT, getText, getWords, putText, putWords } from "../support/user-files.ts";
import { HALTED, begin, run, withoutHalt } from "./session.ts";

const user = loggedIn();
const many = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index + 1)).join("|");

function withQuota(segments: number) {
  const poor = loggedIn();
  poor.system.withFiles((files) => files.setAccount(ACCOUNT, { quotaWord: quotaWordFor(ACCOUNT, segments) }));
  return poor;
}

describe("the compiler", () => {
  test.each([
    ["0000  00  00", "X=I*2."],
    ["0000  00  01", "X=Y+"],
    ["0000  00  03", "X=(1.,2.)"],
    ["0000  00  04", "X=Y*/Z"],
    ["0000  00  05", "X=SINF(I)"],
    ["0000  01  06", "DIMENSION A(3) | A(X)=1."],
    ["0000  400  07", many(257, (index) => `I${index}=0`)],
    ["0000  01  10", "DIMENSION A(1400)"],
    ["0000  00  11", "X=(Y))"],
    ["0000  00  12", "X=Y$"],
    ["0000  00  13", "RETURN"],
    ["0000  00  13", "DO 2 I=1N,2 | 2 CONTINUE"],
    ["0005  77  14", "5 X=1. | 5 Y=1."],
    ["0000  00  15", "X=A(1)"],
    ["0000  00  16", `X=1.${"+1.".repeat(90)}`],
    ["0007  00  17", "7 GO TO (7,7),X"],
    ["0008  77  20", "GO TO 8"],
    ["0513  77  21", many(513, (index) => `${index} CONTINUE`)],
    ["0000  00  22", `X=${"(".repeat(65)}Y${")".repeat(65)}`],
    ["0000  01  25", "X=1. | DEFINE DISK"],
  ])("reports %s", (diagnostic, statements) => {
    expect(run(user, `${statements} | END`)).toBe(diagnostic);
  });

  test("reports 26 for a statement in the first column", () => {
    putText(user, "PROG", "X=1.\n END\n");
    expect(user.type("R FORT\rPROG\r\r", HALTED)).toMatch(/\n0000 {2}00 {2}26\n/);
  });

  test("counts statements in octal from the last number", () => {
    expect(run(user, `30 ${many(9, () => "X=1.")} | X=I+X | END`)).toBe("0030  11  00");
  });

  test("reports a missing END", () => {
    expect(run(user, "X=1.")).toBe("SYS 6724");
  });

  test("reports that there is no room for the binary", () => {
    const poor = withQuota(25);
    putWords(poor, "BIG", new Uint16Array(24 * 256));
    expect(run(poor, "END")).toBe("SYS 0240");
  });

  test("keeps the old binary when the new source has a mistake", () => {
    begin(user, 'TYPE 1 | 1 FORMAT ("OLD") | END', HALTED, "KEPT");
    begin(user, "X= | END", HALTED, "KEPT");
    expect(user.type("R FOSL\rKEPT\r", HALTED)).toContain("OLD");
  });
});

describe("the operating system", () => {
  test.each([
    ["11", "X=1./Y"],
    ["11", "I=1/J"],
    ["11", "X=Y**(-1)"],
    ["14", "READ 3,1,I"],
    ["14", "WRITE 3,1,I"],
    ["15", "2 TYPE 2"],
    ["16", 'TYPE 2,I | 2 FORMAT ("NO FIELD")'],
    ["17", "I=2048."],
    ["17", "X=-3000. | TYPE 1,X"],
    ["17", "X=1.E38*2."],
    ["17", "X=10.**39"],
    ["17", "X=EXPF(89.)"],
    ["17", "X=1.E99"],
    ["20", "X=SQTF(-1.)"],
    ["21", "X=(-8.)**2."],
    ["22", "X=LOGF(0.)"],
    ["22", "X=LOGF(-1.)"],
    ["40", "WRITE 0,1,I"],
    ["40", "READ 4,1,I"],
    ["05", "READ 2,1,I"],
  ])("reports %s for %s", (code, statements) => {
    expect(run(user, `${statements} | 1 FORMAT (I) | END`).trim()).toMatch(new RegExp(`ERROR ${code}$`));
  });

  test("reports 01 for a damaged binary, and 02 for what is none", () => {
    begin(user, "END", HALTED, "GOOD");
    const words = getWords(user, "GOOD");
    putWords(user, "BAD", words.with(100, words[100] ^ 1));
    putWords(user, "SHORT", words.slice(0, 256));
    const load = (name: string) => user.type(`R FOSL\r${name}\r`, HALTED).match(/ERROR \d+/)?.[0];
    expect(["GOOD", "BAD", "SHORT", "PROG"].map(load)).toEqual([undefined, "ERROR 01", "ERROR 01", "ERROR 02"]);
  });

  test("reports 12 for a real that is out of range", () => {
    begin(user, 'TYPE 2 | ACCEPT 1,X | 1 FORMAT (E) | 2 FORMAT ("?") | END', /\?/);
    expect(user.type("1E99\r", HALTED)).toContain("ERROR 12");
  });

  test("reports 13 for code that has been overwritten", () => {
    begin(user, "PAUSE | END", HALTED);
    const [, pc] = /PC=(\d+)/.exec(user.type("WHERE\r"))!;
    expect(user.type(`DEPOSIT ${pc} 6150\rSTART\r`, HALTED)).toContain("ERROR 13");
  });

  test("reports 14 at the end of the input file, and keeps what was written", () => {
    putText(user, "IN", "4 5\n");
    begin(user, "DEFINE DISK | 2 READ 3,1,I | WRITE 3,1,I | GO TO 2 | 1 FORMAT (I) | END", /INPUT:/);
    expect(user.type("IN\rOUT\r", HALTED)).toContain("ERROR 14");
    expect(getText(user, "OUT")).toBe(" 4    \n 5    \n");
  });

  test("reports 41 when the output will not fit, and keeps what does", () => {
    const poor = withQuota(25);
    putWords(poor, "BIG", new Uint16Array(10 * 256));
    const line = "X".repeat(200);
    begin(poor, `DEFINE DISK | 2 WRITE 3,1 | GO TO 2 | 1 FORMAT ("${line}") | END`, /INPUT:/);
    expect(withoutHalt(poor.type("\rOUT\r", HALTED)).match(/ERROR \d+/g)).toEqual(["ERROR 41"]);
    expect(getText(poor, "OUT")).toMatch(new RegExp(`^(${line}\n){20,}$`));
  });

  test("reports a reader or a punch that another job has", () => {
    const [first, second] = loggedInUsers(2);
    first.type("ASSIGN R\rASSIGN P\r");
    expect(run(second, "READ 2,1,I | 1 FORMAT (I) | END")).toContain("ERROR 05");
    expect(run(second, "WRITE 2,1,I | 1 FORMAT (I) | END")).toContain("ERROR 40");
  });
});
