// Runs many independent tasks on worker threads, with a progress bar.
import { availableParallelism } from "node:os";
import { SingleBar } from "cli-progress";
import { Piscina } from "piscina";
import { resultOf } from "./outcome.ts";

export interface PoolOptions<Task, Result> {
  /** A module whose default export does one task, and gives an `Outcome`. */
  worker: URL;
  threads?: number;
  /** How long a task takes, in any unit. The longest go first, so that the threads finish together. */
  weigh(task: Task): number;
  /** Called as each task ends. */
  onResult?(result: Result): void;
}

/** The results, in the order of the tasks. The first failure stops the rest. */
export async function runTasks<Task, Result>(tasks: Task[], options: PoolOptions<Task, Result>): Promise<Result[]> {
  if (tasks.length === 0) return [];
  const threads = Math.min(tasks.length, options.threads ?? availableParallelism());
  const pool = new Piscina({ filename: options.worker.href, minThreads: threads, maxThreads: threads });
  const queue = tasks
    .map((task, index) => ({ task, index, weight: options.weigh(task) }))
    .sort((a, b) => a.weight - b.weight);
  const bar = new SingleBar({
    format: "{bar} {done}/{count} runs, {eta_formatted} left",
    barCompleteChar: "█",
    barIncompleteChar: "░",
    clearOnComplete: true,
    // Otherwise CTRL/C would leave the terminal with its wrapping off.
    linewrap: true,
    etaBuffer: tasks.length,
  });
  const results: Result[] = [];
  let done = 0;

  const work = async (): Promise<void> => {
    for (let next = queue.pop(); next; next = queue.pop()) {
      results[next.index] = resultOf<Result>(await pool.run(next.task));
      options.onResult?.(results[next.index]);
      bar.increment(next.weight, { done: ++done });
    }
  };
  bar.start(
    queue.reduce((total, { weight }) => total + weight, 0),
    0,
    { done, count: tasks.length },
  );
  try {
    await Promise.all(Array.from({ length: threads }, work));
    return results;
  } finally {
    bar.stop();
    await pool.destroy();
  }
}
