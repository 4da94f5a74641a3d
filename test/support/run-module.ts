import { execFileSync } from "node:child_process";
import { ROOT } from "./host.ts";

/** Runs a module in a new process, where `tss8` is the built package, and gives what it prints. */
export function runModule(source: string): string {
  const options = { cwd: ROOT, input: source, encoding: "utf8", stdio: "pipe", timeout: 100_000 } as const;
  return execFileSync(process.execPath, ["--input-type=module"], options);
}
