// Makes the tables of docs/study.md, and a report with charts for each load: `node bench/study.js --help`.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { sweepToHtml } from "../dist/lab/report/html.js";
import { countParser, parseThreads } from "../dist/node/cli/options.js";
import { writeHostFile } from "../dist/node/host-files.js";
import { fromRoot } from "./paths.js";
import { LOADS, measureLoad } from "./study/measure.js";
import { TABLES } from "./study/tables.js";

const PAGE = fromRoot("docs/study.md");

program
  .description("Measures how many users TSS/8 carries with DEC's library, and rewrites the tables of docs/study.md.")
  .option("--minutes <n>", "machine time for each run", countParser(10, 24 * 60), 20)
  .option("--seeds <n>", "runs at each point", countParser(1, 100), 2)
  .option("--threads <n>", "worker threads", parseThreads)
  .option("--reports <folder>", "where the reports with charts go", fromRoot(".cache/study"))
  .parse();
const options = program.opts();

mkdirSync(options.reports, { recursive: true });
const loads = [];
for (const load of LOADS) {
  loads.push(await measureLoad(load, options));
  const report = join(options.reports, `${load.name}.html`);
  writeHostFile(report, sweepToHtml(loads.at(-1).sweep));
  console.error(`Wrote ${report}`);
}

// Each table stands under a comment that names it.
const page = readFileSync(PAGE, "utf8").replace(
  /^(<!-- table: (\w+) -->)\n+(\|.*\n)*/gm,
  (_, comment, name) => `${comment}\n\n${TABLES[name](loads)}\n`,
);
writeHostFile(PAGE, page);
console.error(`Wrote ${PAGE}`);
