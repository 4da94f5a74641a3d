// What a system costs when it has nothing to do.
import { readFileSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Client, scratchDisk, startServer } from "../hosting/server.js";
import { peakMegabytes } from "../proc.js";
import { HAS_DEC_SYSTEM, NO_MEDIA } from "./basic.js";
import { seconds, whole } from "./report.js";
import { race, scratchFile, tss8 } from "./timing.js";

const LINES = 24;
const IDLE_SECONDS = 5;
const inSeconds = (time) => `${seconds(time)} s`;

export async function system(report, options) {
  const serveNewDisk = async () => {
    const server = await startServer(["--disk", scratchDisk()]);
    await server.kill();
  };
  const { start } = await race({ start: serveNewDisk }, options);
  report.atMost("Start of a 24-line server on a new disk", start.seconds, 0.5, inSeconds);

  if (process.platform === "linux") await idleServer(report);
  else report.skip("An idle server", "it is measured through Linux's /proc");

  if (!HAS_DEC_SYSTEM) return report.skip("An idle hour of DEC's Monitor", NO_MEDIA);
  const wait = scratchFile("idle.json", JSON.stringify({ steps: [{ send: "\r", quiet: 3590 }] }));
  const { hour } = await race({ hour: () => tss8("play", wait, "--monitor", "dec") }, options);
  report.atMost("An idle hour of DEC's Monitor", hour.seconds, 2, inSeconds);
}

async function idleServer(report) {
  const { pid, port, kill } = await startServer(["--disk", scratchDisk()]);
  const clients = await Promise.all(Array.from({ length: LINES }, () => new Client(port).logIn()));
  await sleep(2000);
  const before = processorSeconds(pid);
  await sleep(1000 * IDLE_SECONDS);
  const load = (processorSeconds(pid) - before) / IDLE_SECONDS;
  const megabytes = peakMegabytes(pid);
  await kill();
  for (const { socket } of clients) socket.destroy();
  report.atMost("Its peak memory, with 24 logged in", megabytes, 150, (size) => `${whole(size)} MB`);
  report.atMost("Its share of a host core while they are idle", load, 0.02, (share) => `${(100 * share).toFixed(1)}%`);
}

function processorSeconds(pid) {
  const nanosecondsOf = (thread) => parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"));
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + nanosecondsOf(thread), 0) / 1e9;
}
