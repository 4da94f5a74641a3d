// Replay to the nanosecond: a snapshot, and every input that followed it.
import type { LineInput, PrintListener, System, SystemSnapshot } from "../system/system.ts";
import { scramble } from "./random.ts";

/** Plain data. */
export interface Recording {
  start: SystemSnapshot;
  inputs: LineInput[];
  endsAt: bigint;
  printed: Fingerprint;
}

/** Of every character printed, with its line and its nanosecond. */
export interface Fingerprint {
  characters: number;
  hash: number;
}

export const RECORDING_KIND = "recording";
/** Months of typing. A recording ends by itself there. */
export const MAX_INPUTS = 1_000_000;

/** Gives a function that ends the recording. */
export function startRecording(system: System): () => Recording {
  const recording: Recording = {
    start: system.snapshot(),
    inputs: [],
    endsAt: 0n,
    printed: { characters: 0, hash: 0 },
  };
  let isOver = false;
  const listeners = [
    system.onPrint(fingerprinter(recording.printed)),
    system.onInput((input) => (recording.inputs.length < MAX_INPUTS ? recording.inputs.push(input) : finish())),
  ];
  function finish(): Recording {
    if (!isOver) recording.endsAt = system.now;
    isOver = true;
    for (const stop of listeners) stop();
    return recording;
  }
  return finish;
}

/** Gives a recording's inputs again to a system restored from its start. */
export class Replay {
  readonly printed: Fingerprint = { characters: 0, hash: 0 };
  private next = 0;

  constructor(
    private readonly system: System,
    private readonly recording: Recording,
  ) {
    system.onPrint(fingerprinter(this.printed));
  }

  get isOver(): boolean {
    return this.next === this.recording.inputs.length && this.system.now >= this.recording.endsAt;
  }

  /** Whether it has ended on the same nanosecond as the recording, with the same printed at the same times. */
  get isFaithful(): boolean {
    const { endsAt, printed } = this.recording;
    return (
      this.system.now === endsAt && printed.characters === this.printed.characters && printed.hash === this.printed.hash
    );
  }

  runUntil(time: bigint): void {
    const { system } = this;
    const { inputs, endsAt } = this.recording;
    for (; this.next < inputs.length && inputs[this.next].time <= time; this.next++) {
      const input = inputs[this.next];
      system.runUntil(input.time);
      if (input.kind === "key") system.sendKey(input.line, input.key, input.at);
      else if (input.kind === "holdOutput") system.holdOutput(input.line, input.held);
      else system.hangUp(input.line);
    }
    system.runUntil(time < endsAt ? time : endsAt);
  }
}

function fingerprinter(fingerprint: Fingerprint): PrintListener {
  return (line, character, time) => {
    const words = [line, character, Number(BigInt.asUintN(32, time)), Number(time >> 32n)];
    fingerprint.hash = words.reduce((hash, word) => scramble(hash + word + 1), fingerprint.hash);
    fingerprint.characters++;
  };
}
