// Plays scripts on several lines of one system at once.
import type { System } from "../system/system.ts";
import type { Script } from "./script.ts";
import { type PlayListener, Typist, type TypistState } from "./typist.ts";

/** Plain data: with a snapshot of the system, it is all that is needed to carry on. */
export interface PlayerState {
  scripts: Script[];
  typists: TypistState[];
  /** When the last user to finish did so. */
  finishedAt: bigint;
}

/** Runs the system until every script has ended, or until `limit`. Changes `state` in place. True if all have ended. */
export function playScripts(system: System, state: PlayerState, listener: PlayListener, limit?: bigint): boolean {
  const typists = state.typists.map((typist) => new Typist(typist, state.scripts[typist.script], system, listener));
  const byLine: (Typist | undefined)[] = [];
  for (const typist of typists) byLine[typist.state.line] = typist;

  const stopWatching = system.onPrint((line, character, time) => byLine[line]?.see(character, time));
  try {
    for (let next = firstToWake(typists); next; next = firstToWake(typists)) {
      const { wakeAt } = next.state;
      if (limit !== undefined && wakeAt > limit) {
        system.runUntil(limit);
        return false;
      }
      if (wakeAt > system.now) system.runUntil(wakeAt);
      next.wake();
      if (next.state.phase === "done") state.finishedAt = wakeAt;
    }
    return true;
  } finally {
    stopWatching();
  }
}

/** Of two that wake together, the lower line goes first. */
function firstToWake(typists: Typist[]): Typist | undefined {
  let first: Typist | undefined;
  for (const typist of typists) {
    if (typist.state.phase !== "done" && (!first || typist.state.wakeAt < first.state.wakeAt)) first = typist;
  }
  return first;
}
