// SIMH's PDP-8, run as a peer.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, closeSync, openSync } from "node:fs";
import { DEC_DISK, DEC_INIT_TAPE, readMedia } from "../../dist/node/media.js";
import { Listener } from "../hosting/server.js";
import { scratchFile } from "./timing.js";

export const HAS_SIMH = !spawnSync("pdp8", [scratchFile("exit.ini", "exit\n")], { stdio: "ignore" }).error;

const BOOT = [
  { send: "", until: "ETC\\? " },
  { send: "START\r", until: "YEAR: " },
  { send: "12:25:75\r", until: "MIN - " },
  { send: "10:00\r", until: "\n" },
  { send: "\r", until: "\n\\." },
  { send: "LOGIN 110 WBCN\r", until: "JOB[^]*\n\\." },
];

/** Its keyboard is a file that grows, since it would sleep on a pipe. */
function start(commands) {
  const keyboard = scratchFile("keyboard", "");
  const input = openSync(keyboard, "r");
  const script = scratchFile("run.ini", [...commands, "exit", ""].join("\n"));
  const child = spawn("pdp8", [script], { stdio: [input, "pipe", "inherit"] });
  closeSync(input);
  return { child, keyboard, screen: new Listener(child.stdout), ended: once(child, "close") };
}

/** Gives the registers with which a BIN tape halts. */
export async function runTape(path) {
  const { screen, ended } = start([`load ${path}`, "run 200", "examine pc", "examine ac"]);
  await ended;
  const register = (name) => new RegExp(`^${name}:\\s+\\d?(\\d{4})`, "m").exec(screen.text)?.[1];
  return { pc: register("PC"), ac: register("AC") };
}

/** Boots DEC's Monitor and types the steps. Gives what the last one printed, and how long that step alone took. */
export async function playOnDecMonitor(steps) {
  const [tape, disk] = readMedia(DEC_INIT_TAPE, DEC_DISK);
  const { child, keyboard, screen, ended } = start([
    "set df disabled",
    "set rf enabled",
    `load ${scratchFile("init.bin", tape)}`,
    `attach rf ${scratchFile("simh.dsk", disk)}`,
    "run 24200",
  ]);
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  let started;
  for (const { send, until } of [...BOOT, ...steps]) {
    // It would otherwise be typed at before it has finished answering.
    await new Promise((resolve) => setTimeout(resolve, 50));
    if (send) screen.text = "";
    started = performance.now();
    appendFileSync(keyboard, send);
    await screen.hear(new RegExp(until ?? "\n"));
  }
  const seconds = (performance.now() - started) / 1000;
  kill();
  await ended;
  process.off("exit", kill);
  return { got: screen.text, seconds };
}
