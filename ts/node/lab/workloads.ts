// Finds and reads workloads: the user's own files, and those that come with tss8.
import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../formats/errors.ts";
import { SHIPPED_WORKLOADS } from "../../lab/choices.ts";
import { type Workload, parseWorkload } from "../../lab/workload.ts";
import { readHostText } from "../host-files.ts";

/** A file of that name wins over a shipped workload. `reads` is told of each file. */
export function readWorkload(nameOrPath: string, reads?: (path: string) => void): Workload {
  const path = locate(nameOrPath);
  const readJson = (name: string): string => {
    reads?.(name);
    return readHostText(name, { keepPunctuation: true });
  };
  return parseWorkload(path, readJson(path), (dialogue) => {
    const name = isAbsolute(dialogue) ? dialogue : join(dirname(path), dialogue);
    return { name, text: readJson(name) };
  });
}

function locate(name: string): string {
  if (/[./\\]/.test(name) || (existsSync(name) && !statSync(name).isDirectory())) return name;
  if (!SHIPPED_WORKLOADS.includes(name)) {
    throw new InputError(`${name} is neither a file nor one of the workloads ${SHIPPED_WORKLOADS.join(", ")}`);
  }
  return fileURLToPath(new URL(`../../../fixtures/workloads/${name}.json`, import.meta.url));
}
