// Shows that our diagnostics can fail: `npm run build && node bench/faults.js`. No file is changed.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import asc from "assemblyscript/asc";
import { FAULTS } from "./faults/faults.js";
import { fromRoot } from "./paths.js";

process.chdir(fromRoot("."));

function faultySource({ name, file, from, to }) {
  const source = readFileSync(resolve("asm", file), "utf8");
  const faulty = source.replace(from, to);
  if (faulty === source) throw new Error(`asm/${file} has changed: bring the fault "${name}" up to date`);
  return faulty;
}

async function compile(fault) {
  let binary;
  const { error, stderr } = await asc.main(["--target", "debug", "--noAssert"], {
    readFile(name, folder) {
      const path = resolve(folder, name);
      if (fault && path === resolve("asm", fault.file)) return faultySource(fault);
      return existsSync(path) ? readFileSync(path, "utf8") : null;
    },
    writeFile(name, contents) {
      if (name.endsWith(".wasm")) binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}

async function failuresWith(fault) {
  const worker = new Worker(new URL("faults/diagnose.js", import.meta.url), { workerData: await compile(fault) });
  const [failed] = await once(worker, "message");
  return failed;
}

FAULTS.forEach(faultySource);
const unprovoked = await failuresWith();
if (unprovoked.length > 0) throw new Error(`these fail with no fault: ${unprovoked.join(", ")}`);

const NAMES_SHOWN = 3;
let caught = 0;
for (const fault of FAULTS) {
  const failed = await failuresWith(fault);
  const more = failed.length > NAMES_SHOWN ? ` and ${failed.length - NAMES_SHOWN} more` : "";
  console.log(`${fault.name.padEnd(42)}${failed.slice(0, NAMES_SHOWN).join(", ") || "NOT CAUGHT"}${more}`);
  if (failed.length > 0) caught++;
}
console.log(`${caught} of ${FAULTS.length} faults were caught.`);
process.exitCode = caught === FAULTS.length ? 0 : 1;
