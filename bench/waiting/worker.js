// One play: the seconds that a user waited at each step, as a mean over the users.
import { existsSync, readFileSync } from "node:fs";
import { toSeconds } from "../../dist/formats/time.js";
import { playDialogue, waitingTime } from "../../dist/lab/play.js";
import { scratchSystem } from "../../dist/lab/scratch-system.js";
import { PlayError } from "../../dist/lab/script.js";
import init from "../../dist/machine/core.js";
import { writeHostFile } from "../../dist/node/host-files.js";
import { mediaFor } from "../../dist/node/lab/disks.js";
import { outcomeOf } from "../../dist/node/threads/outcome.js";

const media = {};

export default async function play({ keepIn, ...task }) {
  await init();
  return outcomeOf(() => {
    if (keepIn && existsSync(keepIn)) return JSON.parse(readFileSync(keepIn, "utf8"));
    const result = timeSteps(task);
    if (keepIn && !result.failure) writeHostFile(keepIn, JSON.stringify(result));
    return result;
  });
}

function timeSteps({ dialogue, monitor, library, users, core, model, seed }) {
  const disk = (media[`${monitor} ${library}`] ??= mediaFor(monitor, library));
  const system = scratchSystem({ ...disk, monitor, core, model }, [dialogue.account], users);
  try {
    const played = playDialogue(system, dialogue, { users, seed }).users;
    const meanWait = (_, step) => toSeconds(waitingTime(played.map(({ steps }) => steps[step]))) / users;
    return { steps: dialogue.steps.map(meanWait) };
  } catch (error) {
    if (error instanceof PlayError) return { failure: error.message };
    throw error;
  }
}
