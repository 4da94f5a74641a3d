// What every command has in common: one-line errors, exit statuses, and the user's files left alone.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { CLI, ROOT, folderWith, tss8 } from "../support/host.ts";

const FULL_DISK = "/dev/full";
const FILES = {
  "a.pal": '*200\nTAD ("A)\nTLS\nTSF\nJMP .-1\nHLT\n$\n',
  "time.json": '{"steps": [{"send": "TIME\\r"}]}',
  empty: "",
  junk: "\x01\x02\x03",
};

test("--version gives the package's", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(tss8(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  ["run a.pal --modle 8e", /unknown option '--modle' \(Did you mean --model\?\)/],
  ["--core 16 run a.pal", /the command comes before its options: tss8 run --core/],
  ["a.pal", /a\.pal is not a command: .*`tss8 run`/],
  ["disk new ", /argument 3 is empty/],
  ["run empty", /empty: the file is empty/],
  ["run junk", /not a BIN or RIM tape.*nor is it PAL source/],
  ["asm a.pal -o - -l", /name a file for -l/],
  ["serve --disk d.dsk --telnet 0 --show-panel", /need --http/],
  ["run a.pal --snapshot a.pal", /a\.pal is not a snapshot, and would be replaced/],
  ["play time.json --at 0.2 --snapshot time.json", /time\.json is not a snapshot, and would be replaced/],
  ["--disk d.dsk --capture a.pal", /a\.pal is not a snapshot, .* with --capture/],
])("tss8 %s is refused in one line, and changes no file", (command, cause) => {
  const cwd = folderWith(FILES);
  const { status, stdout, stderr } = tss8(command.split(" "), { cwd, timeout: 30_000 });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^tss8: .*\n$/);
  expect(stderr).toMatch(cause);
  for (const [name, contents] of Object.entries(FILES)) expect(readFileSync(join(cwd, name), "utf8")).toBe(contents);
});

test("asm -o - writes the tape to standard output", () => {
  const cwd = folderWith(FILES);
  tss8(["asm", "a.pal"], { cwd });
  expect(tss8(["asm", "a.pal", "-o", "-"], { cwd }).stdout).toBe(readFileSync(join(cwd, "a.bin"), "utf8"));
});

test.each(["--help", "asm a.pal -l", "play time.json"])(
  "tss8 %s ends quietly if its reader has gone",
  async (command) => {
    const child = spawn(process.execPath, [CLI, ...command.split(" ")], { cwd: folderWith(FILES) });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  },
);

test.skipIf(!existsSync(FULL_DISK)).each(["run a.pal", "play time.json --json"])(
  "tss8 %s fails if its output is lost",
  (command) => {
    const full = openSync(FULL_DISK, "w");
    onTestFinished(() => closeSync(full));
    const { status, stderr } = tss8(command.split(" "), { cwd: folderWith(FILES), stdio: ["ignore", full, "pipe"] });
    expect(status).toBe(1);
    expect(stderr).toContain("tss8: cannot write standard output: the host's disk is full\n");
  },
);
