// `tss8 bench`: from a workload and flags to reports.
import { InputError } from "../../formats/errors.ts";
import { describeSettings } from "../../lab/report/measures.ts";
import { sweepToJson } from "../../lab/report/json.ts";
import { checkRoom } from "../../lab/scratch-system.ts";
import { type Grid, type PlannedRun, type Sweep, gather, planRuns } from "../../lab/sweep.ts";
import type { Workload } from "../../lab/workload.ts";
import { MOST_LINES, type SystemSettings } from "../../system/settings.ts";
import { checkWritable, writeHostFile } from "../host-files.ts";
import { type Media, mediaFor } from "./disks.ts";
import { runTasks } from "./pool.ts";
import type { RunOutput, RunTask } from "./run-worker.ts";
import { readWorkload } from "./workloads.ts";

export interface SweepOptions {
  seconds: number;
  engine?: SystemSettings["engine"];
  disk?: string;
  threads?: number;
  /** Which run of the plan to trace. */
  traced?: PlannedRun;
}

export interface BenchFlags
  extends Omit<Grid, "users" | "library" | "quantum">, Omit<SweepOptions, "seconds" | "traced"> {
  users?: number[];
  library?: Grid["library"];
  quantum?: number[];
  duration: number;
  json?: boolean;
  csv?: string;
  html?: string;
  trace?: string;
}

export async function bench(name: string, flags: BenchFlags): Promise<void> {
  const workload = readWorkload(name);
  const plan = planRuns(gridOf(flags));
  for (const path of [flags.csv, flags.html, flags.trace]) if (path !== undefined) checkWritable(path);
  const traced =
    flags.trace === undefined ? undefined : plan.find(({ conditions }) => conditions === plan.at(-1)?.conditions);
  const { sweep, trace } = await runSweep(workload, plan, { ...flags, seconds: flags.duration, traced });

  process.stdout.write(
    flags.json ? sweepToJson(sweep) : (await import("../../lab/report/table.ts")).sweepToTable(sweep),
  );
  if (flags.csv !== undefined) save(flags.csv, (await import("../../lab/report/csv.ts")).sweepToCsv(sweep));
  if (flags.html !== undefined) save(flags.html, (await import("../../lab/report/html.ts")).sweepToHtml(sweep));
  if (flags.trace !== undefined && trace && traced) {
    save(
      flags.trace,
      trace,
      ` (${describeSettings(traced.conditions)}, seed ${traced.seed}): open it at ui.perfetto.dev`,
    );
  }
}

export async function runSweep(
  workload: Workload,
  plan: PlannedRun[],
  options: SweepOptions,
): Promise<{ sweep: Sweep; trace?: string }> {
  const { seconds, engine, threads } = options;
  const disks: Record<string, Media> = {};
  const tasks = plan.map((run): RunTask => {
    const { monitor, library, users } = run.conditions;
    const media = (disks[`${monitor} ${library}`] ??= mediaFor(
      monitor,
      library === "disk" ? "ours" : library,
      options.disk,
    ));
    checkRoom({ ...media, monitor }, users);
    return { ...run, workload, seconds, options: { ...media, engine }, traced: run === options.traced };
  });
  const worker = new URL("./run-worker.js", import.meta.url);
  const outputs = await runTasks<RunTask, RunOutput>(tasks, {
    worker,
    threads,
    weigh: ({ conditions }) => conditions.users,
  });
  const sweep = gather(
    workload,
    seconds,
    plan,
    outputs.map(({ result }) => result),
  );
  return { sweep, trace: outputs.find(({ trace }) => trace)?.trace };
}

function gridOf({ monitor, library, model, baud, quantum, core, users, seed, disk }: BenchFlags): Grid {
  if (!monitor.includes("hosted")) {
    if (library?.includes("ours")) throw new InputError("our library does not run on DEC's Monitor");
    if (quantum) throw new InputError("the quantum of DEC's Monitor cannot be changed");
  }
  const lines = Math.min(...monitor.map((name) => MOST_LINES[name]));
  // Two Monitors are compared on the one library that both can run.
  const usualLibrary = disk !== undefined ? "disk" : monitor.includes("dec") ? "dec" : "ours";
  return {
    monitor,
    library: library ?? [usualLibrary],
    model,
    baud,
    quantum: quantum ?? [null],
    core,
    users: users ?? Array.from({ length: lines }, (_, index) => index + 1),
    seed,
  };
}

function save(path: string, text: string, remark = ""): void {
  writeHostFile(path, text);
  console.error(`Wrote ${path}${remark}`);
}
