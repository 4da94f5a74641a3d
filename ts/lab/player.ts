// Plays scripts on several lines of one system at once.
import type { System } from "../system/system.ts";
import type { Script } from "./script.ts";
import { type PlayListener, ScriptedUser, type UserState } from "./scripted-user.ts";

/** Plain data: with a snapshot of the system, it is all that is needed to carry on. */
export interface PlayerState {
  scripts: Script[];
  users: UserState[];
  /** When the last user to finish did so. */
  finishedAt: bigint;
}

/** Runs the system until every script has ended, or until `limit`. Changes `state` in place. True if all have ended. */
export function playScripts(system: System, state: PlayerState, listener: PlayListener, limit?: bigint): boolean {
  const users = state.users.map((user) => new ScriptedUser(user, state.scripts[user.script], system, listener));
  const byLine: (ScriptedUser | undefined)[] = [];
  for (const user of users) byLine[user.state.line] = user;

  const stopWatching = system.onPrint((line, character, time) => byLine[line]?.see(character, time));
  try {
    for (let next = firstToWake(users); next; next = firstToWake(users)) {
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
function firstToWake(users: ScriptedUser[]): ScriptedUser | undefined {
  let first: ScriptedUser | undefined;
  for (const user of users) {
    if (user.state.phase !== "done" && (!first || user.state.wakeAt < first.state.wakeAt)) first = user;
  }
  return first;
}
