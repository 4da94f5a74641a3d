// The real-time clock, device 13: a DK8-EA, which always runs, or a KW8/I, which must be started.
import { PULSES, SKIP, Source, WAITING, request } from "../bus";
import { Event, NEVER, post } from "../events";
import { ClockKind, settings } from "../settings";
import { periodAt, periodStart, time } from "../time";
import { DK8EA_TICKS_A_SECOND, KW8I_TICKS_A_SECOND } from "../timing";

const ENABLE = 1;
const DISABLE = 2;
const SKIP_AND_CLEAR = 3;
const RUN = 6;
const RUN_AND_ENABLE = 7;

@unmanaged
class Clock {
  flag: bool;
  enabled: bool;
  running: bool;
}
export const clock = changetype<Clock>(memory.data(offsetof<Clock>()));

/** A tick changes nothing while the flag is up, so the next one is posted only as the flag is cleared. */
function clearFlag(): void {
  const rate = settings.clock == ClockKind.Dk8ea ? DK8EA_TICKS_A_SECOND : KW8I_TICKS_A_SECOND;
  clock.flag = false;
  post(Event.ClockTick, clock.running ? periodStart(periodAt(time.now, rate) + 1, rate) : NEVER);
}

function updateRequest(): void {
  request(Source.Clock, clock.flag && clock.enabled);
}

export function clockIot(instruction: i32, ac: i32): i32 {
  const operation = instruction & PULSES;
  if (operation == SKIP_AND_CLEAR) {
    if (!clock.flag) return ac | WAITING;
    clearFlag();
  } else if (settings.clock == ClockKind.Dk8ea) {
    if (operation == ENABLE || operation == DISABLE) clock.enabled = operation == ENABLE;
  } else if (operation == DISABLE || operation == RUN || operation == RUN_AND_ENABLE) {
    clock.running = operation != DISABLE;
    clock.enabled = operation == RUN_AND_ENABLE;
    clearFlag();
  }
  updateRequest();
  return operation == SKIP_AND_CLEAR ? ac | SKIP : ac;
}

export function clockTick(): void {
  clock.flag = true;
  updateRequest();
}

export function resetClock(): void {
  clock.enabled = false;
  clock.running = settings.clock == ClockKind.Dk8ea;
  clearFlag();
  updateRequest();
}
