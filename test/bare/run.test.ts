import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assemble } from "../../ts/assembler/assemble.ts";
import { MEDIA, hasMedia, scratchFolder, tss8 } from "../support/host.ts";

const DOUBLE = `
*200
START,  LAS
        JMS TWICE
        HLT
TWICE,  0
        CLL RAL
        JMP I TWICE
$`;
const ECHO = "*200\nKSF;JMP .-1\nKRB;TLS\nTSF;JMP .-1\nJMP 200\n$";

function fileOf(name: string, contents: string | Uint8Array) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

function runJson(args: string[], input = "") {
  const { stdout, status } = tss8(["run", ...args, "--json"], { input });
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

test.each([
  ["a tape", "double.bin", assemble(DOUBLE).tape],
  [
    "source from Windows",
    "double.txt",
    Buffer.from(`\ufeff${DOUBLE.toLowerCase().replaceAll("\n", "\r\n")}`, "utf16le"),
  ],
])("%s runs to its halt", (_, name, contents) => {
  // Fetches of 1200 ns for five instructions, the JMS's execute of 1400 and the JMP's defer of 1200.
  expect(runJson([fileOf(name, contents), "--switches", "4321", "--model", "8e"])).toMatchObject({
    halted: true,
    pc: "0203",
    ac: "0642",
    mq: "0000",
    link: 1,
    instructions: 5,
    nanoseconds: 5 * 1200 + 1400 + 1200,
    output: "",
  });
});

test("piped input is typed, and the run ends when it is used up", () => {
  const { stdout, stderr, status } = tss8(["run", fileOf("echo.pal", ECHO)], { input: "one\r\ntwo\n" });
  expect([stdout, status]).toEqual(["ONE\rTWO\r", 0]);
  expect(stderr).toContain("Waiting for a key at the end of the input");
});

test("a year of waiting reaches its limit, with the time in exact digits", () => {
  const { stdout } = tss8(["run", fileOf("wait.pal", "*200\nJMP .\n$"), "--max-time", "31536000", "--json"]);
  expect(stdout).toMatch(/"halted": false.*"nanoseconds": 31536000000000000,/s);
});

test("the profile and the trace use the program's labels", () => {
  const { stdout, stderr } = tss8(["run", fileOf("double.pal", DOUBLE), "--profile", "--trace"]);
  expect(stdout).toMatch(/42\.9% +0\.000004500 +0\.000004500 +1 +TWICE/);
  expect(stderr).toMatch(/^0\.000001500 +00201 START\+1 +4203 +JMS TWICE +L 0 AC 0000/m);
});

test.each([
  ["bad.bin", assemble(DOUBLE).tape.with(131, 1), [], "has the checksum"],
  ["bad.pal", "*200\nJMP NOWHERE\n$", [], "bad.pal:2: undefined symbol"],
  ["high.pal", "FIELD 2\n*200\nHLT\n$", ["--core", "8"], "needs field 2"],
])("%s is refused in one line", (name, contents, flags, cause) => {
  const { stdout, stderr, status } = tss8(["run", fileOf(name, contents), ...flags]);
  expect([stdout, status, stderr.trimEnd().split("\n")]).toEqual(["", 2, [expect.stringContaining(cause)]]);
});

test("the debugger can be driven by a script", () => {
  const input = "type hi\nbreak 202\ncontinue\nunset\ncontinue\n";
  const { stdout, status } = tss8(["debug", fileOf("echo.pal", ECHO)], { input });
  expect(stdout).toMatch(/Breakpoint at 0202\n.*HI\r\nWaiting for a key/s);
  expect(status).toBe(0);
});

test.skipIf(!hasMedia("focal569.bin"))("DEC's stand-alone FOCAL takes a line typed ahead of a long sum", () => {
  const { output } = runJson([join(MEDIA, "focal569.bin")], "FOR I=1,300;SET X=X+FSQT(I)\nTYPE FLOG(10)\n");
  expect(output).toMatch(/_TYPE FLOG\(10\)\r\n +2\.3026_$/);
});
