import { expect, test } from "vitest";
import { toSeconds } from "../../ts/formats/time.ts";
import { Exchange, systemWithPrograms } from "../support/switchboard.ts";

const HOUR = 3_600_000;

/** At 2400 baud, so at most 240 characters a second. */
function babbling() {
  const exchange = new Exchange(systemWithPrograms());
  const caller = exchange.loggedIn().run("BABBLE");
  const printedIn = (milliseconds: number) => {
    caller.screen = "";
    exchange.clock.pass(milliseconds);
    return caller.screen.length;
  };
  return { exchange, printedIn };
}

test.each([0.1, 1, 10])("at speed %d, machine time keeps step with the host's", (speed) => {
  const { exchange } = babbling();
  exchange.board.pacer.speed = speed;
  const start = exchange.system.now;
  exchange.clock.pass(2000);
  expect(toSeconds(exchange.system.now - start) / speed).toBeCloseTo(2, 1);
});

test.each([HOUR, -HOUR])("after the clock jumps by %d ms there is no burst, and the line's speed is right", (jump) => {
  const { exchange, printedIn } = babbling();
  const usual = printedIn(5000);
  expect(usual / 5).toSatisfy((rate: number) => rate > 180 && rate <= 240);
  exchange.clock.jump(jump);
  expect(printedIn(100)).toBeLessThan(45);
  expect(printedIn(5000) / usual).toBeCloseTo(1, 1);
});

test("an idle system lets the host sleep, keeps the time, and echoes at once", () => {
  const exchange = new Exchange(systemWithPrograms());
  const caller = exchange.loggedIn();
  exchange.clock.pass(1000);
  exchange.clock.alarms = 0;
  exchange.clock.pass(60_500);
  expect(exchange.clock.alarms).toBeLessThanOrEqual(62);

  caller.screen = "";
  caller.send("T");
  exchange.clock.pass(10);
  expect(caller.screen).toBe("T");
  expect(caller.ask("IME 0\r")).toMatch(/10:01:0[12]/);
});
