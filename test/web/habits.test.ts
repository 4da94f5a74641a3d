import { expect, test } from "vitest";
import { createSystem } from "../../ts/index.ts";
import { HABITS } from "../../ts/web/worker/habits.ts";
import { LOGIN } from "../support/programs.ts";

const RESULTS = [/ 1187 +1193\s+READY/, /= +30\.0+= +5\.477\d*\s+\*$/, /PI IS NEAR +[23]\.?\d*\s+READY/, /FREE DISK/];

test.each([...new Set(HABITS)].map((habit, index) => ({ ...habit, result: RESULTS[index] })))(
  "a simulated user's $command prints $result, time after time, and leaves no file",
  async ({ setup, command, result }) => {
    const system = await createSystem();
    const line = system.connect();
    await line.ask(LOGIN + setup.map((text) => `${text}\r`).join(""));
    for (let round = 0; round < 2; round++) expect(await line.ask(`${command}\r`)).toMatch(result);
    line.hangUp();
    await system.connect().ask(LOGIN);
    expect(system.files().list()).toEqual([]);
  },
);
