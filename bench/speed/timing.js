// Times whole processes with the `benchmark` package.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import Benchmark from "benchmark";
import { scratchDisk } from "../hosting/server.js";
import { CLI } from "../paths.js";
import { childrenSeconds } from "../proc.js";

const SCRATCH = dirname(scratchDisk());

export function scratchFile(name, content) {
  writeFileSync(join(SCRATCH, name), content);
  return join(SCRATCH, name);
}

/** Runs `tss8 … --json`. Status 1 is let pass, since that is how a run that meets `--max-time` ends. */
export async function tss8(...args) {
  const ended = promisify(execFile)(process.execPath, [CLI, ...args, "--json"]);
  const { stdout } = await ended.catch((error) => (error.code === 1 && error.stdout ? error : Promise.reject(error)));
  return JSON.parse(stdout);
}

function timeOnce(contender, cpu) {
  return new Promise((resolve, reject) => {
    const before = cpu && childrenSeconds();
    let result;
    const once = { defer: true, minSamples: 1, minTime: Number.MIN_VALUE, maxTime: -Infinity };
    new Benchmark({
      ...once,
      fn: (deferred) =>
        contender()
          .then((value) => (result = value), reject)
          .then(() => deferred.resolve()),
      onComplete: ({ target }) => resolve({ result, seconds: cpu ? childrenSeconds() - before : target.stats.mean }),
    }).run();
  });
}

/** Gives each contender's result and best time. They take turns, so that a slow spell of the host hits them alike. */
export async function race(contenders, { runs, cpu }) {
  const best = {};
  for (let run = 0; run < runs; run++) {
    for (const [name, contender] of Object.entries(contenders)) {
      if (!contender) continue;
      const timed = await timeOnce(contender, cpu);
      if (!best[name] || timed.seconds < best[name].seconds) best[name] = timed;
    }
  }
  return best;
}

/** The two engines as contenders. */
export function engines(...args) {
  return {
    interpreter: () => tss8(...args, "--engine", "interpreter"),
    translator: () => tss8(...args, "--engine", "translator"),
  };
}
