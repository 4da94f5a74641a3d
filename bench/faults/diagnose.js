// Runs our own diagnostics on the core that it is given. A process loads only one core, so each needs a thread.
import { parentPort, workerData } from "node:worker_threads";
import { Trial } from "../../dist/lab/diagnostics/trial.js";
import { initSync } from "../../dist/machine/core.js";
import { programOf, readCatalog } from "../../dist/node/diagnostics/catalogs.js";

initSync({ module: workerData });
const fails = (diagnostic) =>
  new Trial(diagnostic, programOf(diagnostic).words, "interpreter").finish().result === "fail";
const failed = readCatalog("own").filter(fails);
parentPort.postMessage(failed.map(({ name }) => name));
