import fc from "fast-check";
import { expect, test } from "vitest";
import { command, inFocal } from "./session.ts";

const PIECES = [
  ...["1.1 ", "1.2 ", "1", "2.5", "1E99", "X", "Y(", "FSQT(", "FLOG[", "ALL"],
  ...[..."TSFIDGAMWERQCL"].map((letter) => `${letter} `),
  ...'()<>]=,;+-*/^"!#%$?_}\r\r\r\r\n\f\x07\x7f\tz`',
];

test("whatever is typed, CTRL/C brings back a FOCAL that works", () => {
  const user = inFocal();
  const keys = fc.array(fc.constantFrom(...PIECES), { minLength: 20, maxLength: 40 });
  for (const pieces of fc.sample(keys, { seed: 1969, numRuns: 40 })) {
    const typed = pieces.join("");
    const shown = user.type(`${typed}\x03`, /\?00\.00[^]*\*$/, 0.3);
    expect(shown, typed).not.toMatch(/INTERNAL|ILLEGAL|\^BS/);
    expect(command(user, "T %2,6*7"), typed).toBe("= 42");
  }
});
