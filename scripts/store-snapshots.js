// Stores this release's snapshots in test/lab/snapshots, where every later release's tests must open them.
// Run it once, after `npm run build`, as a release is made. Those of earlier releases are never made again.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { encodeSnapshot } from "../dist/formats/snapshot.js";
import { SECOND } from "../dist/formats/time.js";
import { DEFAULT_ACCOUNT } from "../dist/lab/dialogue.js";
import { PLAY_KIND, continuePlay, dialogueScript, logIn, newPlay, playSteps } from "../dist/lab/play.js";
import { scratchSystem } from "../dist/lab/scratch-system.js";
import { setUp } from "../dist/node/bare/set-up.js";
import { saveMachine } from "../dist/node/bare/snapshot.js";
import { usualBareFlags } from "../dist/node/cli/bare-options.js";
import { writeHostFile } from "../dist/node/host-files.js";
import { newDisk } from "../dist/system/new-disk.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const SOURCES = "test/lab/snapshots";
const folder = join(SOURCES, JSON.parse(readFileSync("package.json", "utf8")).version);
mkdirSync(folder, { recursive: true });

const bare = await setUp(join(SOURCES, "alphabet.pal"), { ...usualBareFlags(), baud: 110 });
bare.machine.runUntil(SECOND + SECOND / 20n);
saveMachine(join(folder, "machine.snapshot"), bare);

// Each user is caught in the midst of another program, on a system that is short of core.
const sittings = JSON.parse(readFileSync(join(SOURCES, "sittings.json"), "utf8"));
const lines = sittings.map((_, line) => line);
const system = scratchSystem({ disk: newDisk(), core: 16 }, [DEFAULT_ACCOUNT], sittings.length);
for (const line of lines) {
  logIn(system, line, DEFAULT_ACCOUNT);
  playSteps(system, [line], [{ send: sittings[line].before }]);
}
const scripts = sittings.map(({ name, steps }) => dialogueScript(name, steps, sittings.length));
const play = newPlay(scripts, lines, system.now);
continuePlay(system, play, system.now + 3n * SECOND);
writeHostFile(join(folder, "play.snapshot"), encodeSnapshot(PLAY_KIND, { system: system.snapshot(), play }));
console.error(`Wrote ${folder}`);
