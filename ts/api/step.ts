// Runs a whole system through one PDP-8 instruction.
import { SECOND, earlierOf } from "../formats/time.ts";
import type { Machine } from "../machine/machine.ts";
import type { Panel, PanelReading } from "../machine/panel.ts";
import type { Paced } from "../system/pacer.ts";

/** Shorter than any instruction, so that no slice holds two. */
const SLICE = 1000n;
const MAX_SLICES = 20_000;
const LONGEST_IDLE = 1n * SECOND;

/** The hosted Monitor's own work and its idling take no instructions, so there may be none within reach. */
export function stepInstruction(system: Paced, machine: Machine, panel: Panel): PanelReading[] {
  const { instructions } = machine;
  const limit = system.now + LONGEST_IDLE;
  const before = panel.reading;
  for (let slices = 0; slices < MAX_SLICES && system.now < limit; slices++) {
    const { now, nextWorkAt = limit } = system;
    // Under DEC's Monitor even idling is instructions.
    const mayJump = machine.settings.hosted && nextWorkAt > now;
    system.runUntil(mayJump ? earlierOf(nextWorkAt, limit) : now + SLICE);
    if (machine.instructions !== instructions)
      return cyclesOf(machine, slices === 0 ? before : undefined, panel.reading);
  }
  return [];
}

/** An instruction takes effect in its last cycle. After a change of job, the registers from before are another's. */
function cyclesOf({ observer }: Machine, before: PanelReading | undefined, after: PanelReading): PanelReading[] {
  const { cycles } = observer;
  const last = cycles.findLastIndex(({ state }) => state === "fetch" || state === "defer" || state === "execute");
  return cycles.map((cycle, index) => ({ ...(index < last && before ? before : after), ...cycle }));
}
