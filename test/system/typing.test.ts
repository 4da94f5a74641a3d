import { describe, expect, test } from "vitest";
import { MAX_HELD_KEYS, Typist } from "../../ts/system/lines/typist.ts";
import { LOGIN, MONITORS, pastedLines, type MonitorName } from "../support/programs.ts";
import { Exchange, systemWithPrograms } from "../support/switchboard.ts";

const STOPPED = /\^BS\r\n\.$/;
const INTERRUPTED = /!\^BS\r\n\.$/;

function exchangeOn(monitor: MonitorName, baud = 2400) {
  return new Exchange(systemWithPrograms({ monitor, baud, lines: 2 }));
}

for (const { monitor, missing } of MONITORS) {
  describe.skipIf(missing)(`typing on the ${monitor} Monitor`, () => {
    test("every line of a 300-line paste arrives", () => {
      const caller = exchangeOn(monitor, 9600).loggedIn().run("PARROT");
      const paste = pastedLines(300);
      expect(caller.ask(paste, /299 \w+\r$/, 600_000)).toBe(paste);
    });

    test("so does a paste that comes a byte at a time", () => {
      const caller = exchangeOn(monitor).loggedIn().run("PARROT");
      const paste = pastedLines(12);
      caller.screen = "";
      for (const key of paste) caller.send(key);
      caller.await(/11 \w+\r$/);
      expect(caller.screen).toBe(paste);
    });

    test("pasted commands are not refused while the one before is at work", () => {
      const caller = exchangeOn(monitor).dial();
      const screen = caller.ask(`${LOGIN}CREATE A\nCREATE B\r\nOPEN 0 B\nF 0\n`, /1234 B .*\n\.$/s);
      expect(screen.slice(screen.indexOf("CREATE A"))).not.toMatch(/[\x07?]/);
    });

    test.each([
      ["CTRL/C", ["\x03"], INTERRUPTED],
      ["CTRL/B", ["\x02", "S", "\r"], STOPPED],
      ["CTRL/B S in one piece", ["\x02S\r"], STOPPED],
    ])("%s overtakes a paste, which is dropped", (_, keys, reply) => {
      const exchange = exchangeOn(monitor);
      const caller = exchange.loggedIn().run("SPIN");
      caller.send(pastedLines(300));
      exchange.clock.pass(1000);
      for (const key of keys) caller.send(key);
      expect(caller.await(reply)).toBeLessThan(1500);
      exchange.clock.pass(2000);
      expect(caller.screen).toMatch(reply);
    });

    test("CTRL/C overtakes a paste that it came with", () => {
      const caller = exchangeOn(monitor).loggedIn().run("SPIN");
      caller.ask(`${pastedLines(300)}\x03`, INTERRUPTED, 1500);
    });

    test("a few commands with a break at their end are not taken for a paste", () => {
      const caller = exchangeOn(monitor).dial();
      expect(caller.ask(`${LOGIN}R SPIN\r\x03`, INTERRUPTED)).toContain("R SPIN");
    });

    test("at 110 baud, CTRL/C is not held up behind queued output", () => {
      const exchange = exchangeOn(monitor, 110);
      const caller = exchange.loggedIn({ source: "serial" }).run("BABBLE");
      exchange.clock.pass(3000);
      // The Monitor's buffer alone holds over 20 seconds of letters.
      expect(caller.ask("\x03", /!/)).toMatch(/^[A-Z]{0,4}!/);
    });

    test("a command that is too long is cut, and the line goes on working", () => {
      const caller = exchangeOn(monitor).loggedIn();
      expect(caller.ask(`${"X".repeat(5000)}\rUSER\r`, /JOB 01/, 10_000)).not.toContain("\x07");
    });

    test("a script's keys wait for the job, and it ends when the job waits for a key", () => {
      const exchange = exchangeOn(monitor);
      const caller = exchange.dial({ source: "piped" });
      caller.send("login 1234 abcd\r\nr spin\n\x03r babble\n\x02s\nr parrot\nONE\nTWO\n");
      caller.call.endInput();
      exchange.until(() => caller.isFinished);
      expect(caller.screen).toMatch(/R SPIN\s+!\^BS\s+\.R BABBLE\s+ABC.*\^B.*\.R PARROT\s+ONE\rTWO\r$/s);
    });

    test("a script's type-ahead does not keep its break from a program that never reads", () => {
      const caller = exchangeOn(monitor).dial({ source: "piped" });
      caller.ask(`${LOGIN}R SPIN\rUNREAD\r\x03`, INTERRUPTED);
    });
  });
}

test("a flood is told to wait, and what it sends regardless is not kept", () => {
  const exchange = exchangeOn("hosted", 115_200);
  const caller = exchange.loggedIn().run("SPIN");
  expect(caller.send("A".repeat(MAX_HELD_KEYS - 1))).toBe(true);
  expect(caller.send("AA")).toBe(false);
  caller.ask("\x03", INTERRUPTED, 1500);

  const typist = new Typist(exchange.system, 1, false);
  const flood = new Array(MAX_HELD_KEYS).fill(0o101);
  for (let count = 0; count < 3; count++) typist.hold(flood);
  expect(typist.held).toBe(MAX_HELD_KEYS);
});

test("a flood that nothing reads is dropped in the end, so that what is behind it can be read", () => {
  const exchange = exchangeOn("hosted");
  const caller = exchange.loggedIn().run("SPIN");
  let resumed = false;
  Object.assign(caller, { resumeInput: () => (resumed = true) });
  caller.send(`\r${"A".repeat(2 * MAX_HELD_KEYS)}`);
  expect(exchange.until(() => resumed)).toBeGreaterThan(20_000);
});
