import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readDisk } from "../../ts/node/disk-file.ts";
import { scratchFolder, tss8 } from "../support/host.ts";
import { ENDS_OR_ASKS, atReady, output } from "./session.ts";

const user = atReady();

function start(name: string): string {
  user.type(`OLD\r${name}*\r`, /READY/);
  return user.type("RUN\r", ENDS_OR_ASKS);
}

test("PRIMES finds the 46 below 200", () => {
  expect(output(start("PRIMES"))).toMatch(/ 2 {2}3 {2}5 {2}7 [\d\s]+ 197 {2}199\nTHAT MAKES 46$/);
});

test("GUESS is won by halving", () => {
  let [low, high, reply] = [1, 100, start("GUESS")];
  while (!reply.includes("READY")) {
    const guess = Math.floor((low + high) / 2);
    reply = user.type(`${guess}\r`, ENDS_OR_ASKS);
    [low, high] = reply.includes("HIGHER") ? [guess + 1, high] : [low, guess - 1];
  }
  expect(reply).toContain("RIGHT");
});

test.each([
  [[], "A NEW CRATER"],
  [[0, 4, 10, 10, 10, 10, 10, 10, 4, 5, 4, 4, 4, 4, 4, 4, 4], "A FINE LANDING"],
])("LANDER with burns of %j ends in %s", (burns, ending) => {
  let reply = start("LANDER");
  for (let second = 0; !reply.includes("READY"); second++) reply = user.type(`${burns[second] ?? 0}\r`, ENDS_OR_ASKS);
  expect(reply).toContain(ending);
});

test("WAVE plots its function", () => {
  const columns = output(start("WAVE"))
    .split("\n")
    .map((line) => line.indexOf("*"));
  const expected = Array.from({ length: 27 }, (_, row) =>
    Math.floor(30.5 + 28 * Math.exp(-row / 16) * Math.cos(row / 2)),
  );
  expect(columns).toEqual(expected);
});

test("a program that tss8 disk puts is one that BASIC runs, and comes back as text", () => {
  const folder = scratchFolder();
  const [disk, source, copy] = ["a.dsk", "in.bas", "out.bas"].map((name) => join(folder, name));
  writeFileSync(source, '20 end\r\n10 print "sum";1+2\r\n');
  expect(tss8(["disk", "new", disk]).status).toBe(0);
  expect(tss8(["disk", "put", disk, source, "SUM", "--account", "2"]).status).toBe(0);
  expect(tss8(["disk", "get", disk, "SUM", copy, "--account", "2"]).status).toBe(0);
  expect(readFileSync(copy, "utf8")).toBe('10 PRINT "SUM";1+2\n20 END\n');
  expect(atReady({ disk: readDisk(disk) }).type("OLD\rSUM*\rRUN\r", /SUM 3/)).toContain("\nSUM 3\n");
});
