// The PC8 high-speed reader and punch, devices 01 and 02. They share one interrupt enable. The host holds the tapes.
import { IOP1, IOP2, IOP4, PULSES, SKIP, Source, request, skipOrWait } from "../bus";
import { Event, cancel, isPosted, post } from "../events";
import { framePunched, nextFrame } from "../host";
import { settings } from "../settings";
import { time } from "../time";
import { PUNCH_FRAME, READER_FRAME } from "../timing";
import { BYTE_MASK } from "../words";

@unmanaged
class PaperTape {
  readerBuffer: u8;
  readerFlag: bool;
  /** A frame has been asked for. It stays so while there is no tape. */
  fetching: bool;
  punchFlag: bool;
  enabled: bool;
}
export const paperTape = changetype<PaperTape>(memory.data(offsetof<PaperTape>()));

function updateRequests(): void {
  request(Source.Reader, paperTape.enabled && paperTape.readerFlag);
  request(Source.Punch, paperTape.enabled && paperTape.punchFlag);
}

export function readerIot(instruction: i32, ac: i32): i32 {
  const pulses = instruction & PULSES;
  if (pulses == IOP1) return ac | skipOrWait(paperTape.readerFlag); // RSF
  if (settings.is8e && pulses == 0) paperTape.enabled = true; // RPE
  if (pulses & IOP1 && paperTape.readerFlag) ac |= SKIP;
  if (pulses & IOP2) ac |= paperTape.readerBuffer; // RRB
  if (pulses & (IOP2 | IOP4)) paperTape.readerFlag = false;
  if (pulses & IOP4) {
    paperTape.fetching = true; // RFC
    feedReader();
  }
  updateRequests();
  return ac;
}

/** Starts the tape moving if a frame is wanted. The host calls this too, when it puts a tape in. */
export function feedReader(): void {
  if (paperTape.fetching && !isPosted(Event.ReaderFrame)) post(Event.ReaderFrame, time.now + READER_FRAME);
}

export function frameArrived(): void {
  const frame = nextFrame();
  if (frame < 0) return;
  paperTape.readerBuffer = u8(frame);
  paperTape.readerFlag = true;
  paperTape.fetching = false;
  updateRequests();
}

export function punchIot(instruction: i32, ac: i32): i32 {
  const pulses = instruction & PULSES;
  if (pulses == IOP1) return ac | skipOrWait(paperTape.punchFlag); // PSF
  if (settings.is8e && pulses == 0) paperTape.enabled = false; // PCE
  if (pulses & IOP1 && paperTape.punchFlag) ac |= SKIP;
  if (pulses & IOP2) paperTape.punchFlag = false; // PCF
  if (pulses & IOP4) {
    post(Event.PunchDone, time.now + PUNCH_FRAME); // PPC
    framePunched(ac & BYTE_MASK);
  }
  updateRequests();
  return ac;
}

export function punchDone(): void {
  paperTape.punchFlag = true;
  updateRequests();
}

export function resetPaperTape(): void {
  cancel(Event.ReaderFrame);
  cancel(Event.PunchDone);
  paperTape.readerFlag = false;
  paperTape.fetching = false;
  paperTape.punchFlag = false;
  paperTape.enabled = true;
  updateRequests();
}
