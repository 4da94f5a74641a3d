// The example page is run by test/web/embedding.test.ts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/host.ts";
import { runModule } from "../support/run-module.ts";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

test("log-in.js runs its program", () => {
  expect(runModule(read("examples/log-in.js"))).toMatch(/ 4 +64\s+5 +125\s+READY\s+All that took \d/);
});

test("custom-device.js is interrupted after 10 ms", () => {
  expect(runModule(read("examples/custom-device.js"))).toMatch(/^halt after 100\d{5} ns: 21 degrees/);
});
