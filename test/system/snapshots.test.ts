import { describe, expect, test } from "vitest";
import { decodeSnapshot, encodeSnapshot } from "../../ts/formats/snapshot.ts";
import { MILLISECOND, SECOND } from "../../ts/formats/time.ts";
import { restoreSystem } from "../../ts/system/create.ts";
import type { System, SystemSnapshot } from "../../ts/system/system.ts";
import { LOGIN, MONITORS } from "../support/programs.ts";
import { Exchange, systemWithPrograms } from "../support/switchboard.ts";

const DIALOGUES = [
  [LOGIN, "CREATE A\r", "SAVE A\r", "R PARROT\r", "HELLO\r", "\x03"],
  [LOGIN, "R BABBLE\r", "\x02S\r", "CREATE B\r", "START\r", "\x03"],
  [LOGIN, "R SPIN\r", "\x02TIME\r", "\x02S\r", "WHERE\r"],
];
const STEP = 3n * SECOND;

/** Each character's line and nanosecond, and all of the system at the end. */
function finish(system: System, end: bigint) {
  const printed: string[] = [];
  system.onPrint((line, character, time) => printed.push(`${time} ${line} ${character}`));
  system.runUntil(end);
  return { printed, now: system.now, state: Buffer.from(encodeSnapshot("system", system.snapshot())) };
}

for (const { monitor, missing } of MONITORS) {
  describe.skipIf(missing)(`a snapshot of the ${monitor} Monitor`, () => {
    test("taken amid three dialogues and their swaps, ends on the same nanosecond", () => {
      const system = systemWithPrograms({ monitor, core: 12 });
      const start = system.now;
      DIALOGUES.forEach((steps, line) =>
        steps.forEach((keys, step) =>
          [...keys].forEach((key, index) => {
            system.sendKey(line, key.charCodeAt(0), start + BigInt(step) * STEP + BigInt(index * 100) * MILLISECOND);
          }),
        ),
      );
      system.runUntil(start + 7050n * MILLISECOND);
      const file = encodeSnapshot("system", system.snapshot());
      const restored = restoreSystem(decodeSnapshot<SystemSnapshot>(file, "system"));

      const [expected, actual] = [system, restored].map((each) => finish(each, start + 7n * STEP));
      expect(expected.printed.length).toBeGreaterThan(500);
      expect([actual.now, actual.printed]).toEqual([expected.now, expected.printed]);
      expect(actual.state.equals(expected.state)).toBe(true);
    });
  });
}

test("a restored job waits for a caller from the same place, but not for ever", () => {
  const before = new Exchange(systemWithPrograms({ lines: 3 }));
  before.dial({ caller: "here" });
  for (const caller of ["here", "there"]) before.loggedIn({ caller });
  const after = new Exchange(restoreSystem(before.system.snapshot()), { callers: before.board.callers });
  after.clock.pass(1000);

  expect(after.dial({ caller: "here" }).ask("USER\r")).toContain("JOB 01");
  expect(after.dial({ caller: "elsewhere" }).call.line).toBe(0);
  expect(() => after.dial({ caller: "elsewhere" })).toThrow("all lines are busy");
  after.clock.pass(11 * 60_000);
  expect(after.dial({ caller: "there" }).ask("USER\r")).not.toContain("JOB 02");
});
