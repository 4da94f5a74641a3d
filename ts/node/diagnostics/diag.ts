// `tss8 diag`.
import { InputError } from "../../formats/errors.ts";
import { exactJson } from "../../formats/json.ts";
import { toSeconds } from "../../formats/time.ts";
import type { DiagnosticResult, DiagnosticTask } from "../../lab/diagnostics/run.ts";
import type { Engine } from "../../machine/settings.ts";
import { ExitStatus } from "../cli/exit-status.ts";
import { table } from "../cli/table.ts";
import { runTasks } from "../threads/pool.ts";
import { type Listed, SHIPPED_CATALOGS, chooseNamed, howToGet } from "./catalogs.ts";
import { missingFiles, programOf, readCatalog } from "./catalogs.ts";

export interface DiagFlags {
  catalog?: string;
  engine: Engine;
  threads?: number;
  list?: boolean;
  json?: boolean;
}

export async function diagnose(names: string[], flags: DiagFlags): Promise<void> {
  const listed = (flags.catalog === undefined ? SHIPPED_CATALOGS : [flags.catalog]).flatMap(readCatalog);
  const chosen = names.length > 0 ? chooseNamed(listed, names) : listed;
  if (flags.list) {
    const rows = chosen.map(({ name, model, title }) => ({ name, model, title }));
    return console.log(flags.json ? exactJson(rows) : table(["Name", "Model", "Title"], rows.map(Object.values)));
  }

  const prepared = chosen.map((diagnostic) => prepare(diagnostic, flags.engine));
  const tasks = prepared.filter((each) => "diagnostic" in each);
  const ran = await runAll(tasks, flags.threads);
  const results = prepared.map((each) => ("diagnostic" in each ? ran[tasks.indexOf(each)] : each));

  const wereAskedFor = names.length > 0 || flags.catalog !== undefined;
  console.log(flags.json ? exactJson(results) : resultTable(chosen, results));
  console.error(summary(results, wereAskedFor));
  process.exitCode = exitStatus(prepared, results, wereAskedFor);
}

/** A task, or the result of a diagnostic that cannot be run. */
function prepare(diagnostic: Listed, engine: Engine): DiagnosticTask | DiagnosticResult {
  const { name } = diagnostic;
  const [missing] = missingFiles(diagnostic);
  if (missing !== undefined) return { name, result: "missing", nanoseconds: 0n, cause: howToGet(missing) };
  try {
    return { diagnostic, engine, ...programOf(diagnostic) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, result: "fail", nanoseconds: 0n, cause: error.message };
  }
}

function runAll(tasks: DiagnosticTask[], threads: number | undefined): Promise<DiagnosticResult[]> {
  let done = 0;
  return runTasks<DiagnosticTask, DiagnosticResult>(tasks, {
    worker: new URL("worker.js", import.meta.url),
    threads,
    weigh: ({ diagnostic }) => 1 + (diagnostic.seconds ?? diagnostic.limitSeconds),
    onResult({ name, result }) {
      // A terminal has the bar.
      if (!process.stderr.isTTY) console.error(`${++done}/${tasks.length} ${name} ${result}`);
    },
  });
}

function resultTable(chosen: Listed[], results: DiagnosticResult[]): string {
  const seconds = (value: number | undefined): string => value?.toFixed(1).padStart("Expected".length) ?? "";
  const rows = results.map(({ name, result, nanoseconds }, index) => {
    const { title, seconds: expected } = chosen[index];
    return [name, result, seconds(result === "missing" ? undefined : toSeconds(nanoseconds)), seconds(expected), title];
  });
  return table(["Name", "Result", " Seconds", "Expected", "Title"], rows);
}

function failureReport({ name, cause, registers, lastInstructions = [], output }: DiagnosticResult): string[] {
  const headline = `${name} failed: ${cause}`;
  if (registers === undefined) return [headline];
  const lines = (output ?? "").split(/[\r\n]+/).filter((line) => line !== "");
  // Control characters are spelt out, so that they do nothing to the host's terminal.
  const printed = lines.map((line) => `    ${JSON.stringify(line).slice(1, -1)}`);
  const details = [`  ${registers}`, "  The last instructions:", ...lastInstructions.map((line) => `    ${line}`)];
  return ["", headline, ...details, printed.length > 0 ? "  It printed:" : "  It printed nothing.", ...printed];
}

function summary(results: DiagnosticResult[], wereAskedFor: boolean): string {
  const [passed, failed, missing] = ["pass", "fail", "missing"].map((kind) =>
    results.filter(({ result }) => result === kind),
  );
  const remedies = wereAskedFor
    ? new Set(missing.map(({ cause }) => cause))
    : missing.slice(0, 1).map(() => "Get DEC's tapes with `tss8 media fetch`.");
  const counts = `${passed.length} passed, ${failed.length} failed, ${missing.length} missing`;
  return [...failed.flatMap(failureReport), "", ...remedies, counts].join("\n");
}

/** DEC's tapes are optional, so one that is missing counts only if it was asked for. */
function exitStatus(prepared: object[], results: DiagnosticResult[], wereAskedFor: boolean): number {
  if (prepared.some((each) => "result" in each && each.result === "fail")) return ExitStatus.badInput;
  const fellShort = results.some(({ result }) => result === "fail" || (result === "missing" && wereAskedFor));
  return fellShort ? ExitStatus.failure : ExitStatus.success;
}
