// The figures of docs/performance.md, with SIMH beside us in the same run: `npm run bench -- --help`.
import { cpus } from "node:os";
import { Argument, program } from "commander";
import { countParser } from "../dist/node/cli/options.js";
import { basic, users } from "./speed/basic.js";
import { kernels, short } from "./speed/kernels.js";
import { HAS_SIMH } from "./speed/simh.js";
import { system } from "./speed/system.js";
import { Report } from "./speed/report.js";

const PARTS = { kernels, basic, short, users, system };

program
  .description("Times whole processes, and prints the best time of each as Markdown.")
  .addArgument(new Argument("[parts...]", "what to measure (default: all)").choices(Object.keys(PARTS)))
  .option("--runs <n>", "how often each process is run", countParser(1, 100), 3)
  .option("--only <pattern>", "only the kernels whose names match")
  .option("--cpu", "count processor time, of all threads, in place of elapsed time: for a busy Linux host")
  .parse();

const options = program.opts();
const report = new Report();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}.`);
console.log(`${options.cpu ? "Processor" : "Elapsed"} seconds, best of ${options.runs}.`);
if (!HAS_SIMH) console.log("SIMH's `pdp8` is not on the PATH, so it is left out.");
for (const name of program.args.length > 0 ? program.args : Object.keys(PARTS)) await PARTS[name](report, options);
report.printTargets();
process.exitCode = report.misses > 0 ? 1 : 0;
