// BASIC counting primes: one user under DEC's Monitor, and 24 under ours.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { DEC_DISK, DEC_INIT_TAPE, mediumPath } from "../../dist/node/media.js";
import { seconds, times, whole } from "./report.js";
import { HAS_SIMH, playOnDecMonitor } from "./simh.js";
import { engines, race, scratchFile, tss8 } from "./timing.js";

export const HAS_DEC_SYSTEM = [DEC_DISK, DEC_INIT_TAPE].every((name) => existsSync(mediumPath(name)));
export const NO_MEDIA = "it needs DEC's software (`tss8 media fetch`)";

/** The dialogue, and a check of what its last step prints. */
function countPrimes(limit) {
  const program = [
    "LET C=1",
    `FOR N=3 TO ${limit} STEP 2`,
    "LET D=3",
    "IF D*D>N THEN 80",
    "IF N=D*INT(N/D) THEN 90",
    "LET D=D+2",
    "GOTO 40",
    "LET C=C+1",
    "NEXT N",
    "PRINT C",
    "END",
  ];
  const steps = [
    { send: "R BASIC\r", until: "OLD--" },
    { send: "NEW\r", until: "NAME--" },
    { send: "PRIMES\r", until: "READY" },
    ...program.map((statement, index) => ({ send: `${10 * (index + 1)} ${statement}\r` })),
    { send: "RUN\r", until: "READY" },
  ];
  const primes = [];
  for (let number = 2; number <= limit; number++) if (primes.every((prime) => number % prime)) primes.push(number);
  const check = ({ got }) => assert.match(got, new RegExp(` ${primes.length}\\s`));
  return { steps, path: scratchFile("primes.json", JSON.stringify({ steps })), check };
}

export async function basic(report, options) {
  if (!HAS_DEC_SYSTEM) return report.skip("DEC's BASIC", NO_MEDIA);
  const { steps, path, check } = countPrimes(25_000);
  // SIMH's boot and typing wait on the wall clock, so only its RUN is counted.
  const simhTimes = [];
  const simh = async () => {
    const last = await playOnDecMonitor(steps);
    check(last);
    simhTimes.push(last.seconds);
  };
  const best = await race({ simh: HAS_SIMH && simh, ...engines("play", path, "--monitor", "dec") }, options);
  assert.deepEqual(best.translator.result, best.interpreter.result, "the engines differ on DEC's BASIC");
  check(best.translator.result.users[0].steps.at(-1));
  const simhSeconds = HAS_SIMH ? Math.min(best.simh.seconds, ...simhTimes) : undefined;
  const row = [simhSeconds, best.interpreter.seconds, best.translator.seconds].map(seconds);
  report.table(
    ["DEC's BASIC under DEC's Monitor", "Machine seconds", "SIMH", "Interpreter", "Translator"],
    [["Primes below 25,000", whole(best.translator.result.nanoseconds / 1e9), ...row]],
  );
  report.atLeast("Translator over SIMH on DEC's BASIC", simhSeconds / best.translator.seconds, 3, times);
}

export async function users(report, options) {
  const { path, check } = countPrimes(5000);
  const rows = [];
  for (const [library, name] of Object.entries({ ours: "our BASIC", dec: "DEC's BASIC" })) {
    if (library === "dec" && !HAS_DEC_SYSTEM) {
      report.skip(`24 users of ${name}`, NO_MEDIA);
      continue;
    }
    const { play } = await race({ play: () => tss8("play", path, "--users", "24", "--library", library) }, options);
    const runs = play.result.users.map(({ steps }) => steps.at(-1));
    runs.forEach(check);
    // Only the RUN is credited, and not the minutes of typing and silence before it.
    const machineSeconds = Math.max(...runs.map(({ nanoseconds }) => nanoseconds)) / 1e9;
    rows.push([`Primes below 5,000 in ${name}`, whole(machineSeconds), seconds(play.seconds)]);
    const realTime = (speed) => `${whole(speed)}×`;
    report.atLeast(`24 swapping users of ${name}, over real time`, machineSeconds / play.seconds, 1000, realTime);
  }
  report.table(["24 users on 32K", "Machine seconds", "Translator"], rows);
}
