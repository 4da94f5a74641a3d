// The study's runs: DEC's library on a PDP-8/I, with Teletypes.
import { sum } from "../../dist/lab/meter.js";
import { MEASURES, spreadOf } from "../../dist/lab/report/measures.js";
import { planRuns } from "../../dist/lab/sweep.js";
import { dealUsers } from "../../dist/lab/workload.js";
import { runSweep } from "../../dist/node/lab/sweep.js";
import { readWorkload } from "../../dist/node/lab/workloads.js";

export const CORES = [12, 16, 24, 32];
export const USERS = [8, 16, 24];
/** Where the hosted Monitor is held against DEC's, which has too few lines for more. */
export const CHECKED = { users: [16], core: [16, 32] };
const SYSTEM = { monitor: ["hosted"], library: ["dec"], model: ["8i"], baud: [110], quantum: [null] };
const firstSeeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
/** One user's pauses do not average out as those of many do, so this takes more seeds. */
const ALONE = { users: [1], core: [32], seed: firstSeeds(8) };

export const LOADS = [
  { name: "beginners", workload: "classroom", unhurried: 3 },
  { name: "classroom" },
  { name: "mix" },
  { name: "development" },
  { name: "files" },
  { name: "compute" },
];

/** `pace(point)` is the work that its users got done, as a share of what each would with the machine to themselves. */
export async function measureLoad(load, { minutes, seeds, threads }) {
  const workload = workloadOf(load);
  const seed = firstSeeds(seeds);
  const run = async (groups, grid) => {
    const plan = planRuns({ ...SYSTEM, seed, ...grid });
    return (await runSweep({ ...workload, groups }, plan, { seconds: 60 * minutes, threads })).sweep;
  };
  const rateOf = (point) => spreadOf(point, MEASURES.linesPerMinute);

  const alone = [];
  for (const group of workload.groups) alone.push(rateOf((await run([group], ALONE)).points[0]).mean);
  const pace = (point) => {
    const most = sum(dealUsers(workload.groups, point.conditions.users).map((group) => alone[group]));
    return Object.fromEntries(Object.entries(rateOf(point)).map(([name, rate]) => [name, rate / most]));
  };
  return {
    name: load.name,
    pace,
    sweep: await run(workload.groups, { users: USERS, core: CORES }),
    onDec: await run(workload.groups, { ...CHECKED, monitor: ["dec"] }),
  };
}

/** `unhurried` users take so many times as long over each key and each thought. */
function workloadOf({ name, workload: file = name, unhurried = 1 }) {
  const workload = readWorkload(file);
  const slowed = (span) => span.map((seconds) => seconds * unhurried);
  for (const { script } of workload.groups) {
    script.keyInterval = slowed(script.keyInterval);
    for (const step of script.steps) step.think = slowed(step.think);
  }
  const remark = unhurried === 1 ? "" : ` Here they take ${unhurried} times as long over both.`;
  return { ...workload, name, about: workload.about + remark };
}
