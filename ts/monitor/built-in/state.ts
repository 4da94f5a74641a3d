import type { OverlayStep } from "../overlays/run.ts";
import type { Effect, Input } from "../program.ts";

/** A program's own effects, and those that the Monitor adds on its behalf. */
export type Pending =
  | Effect
  | { kind: "start"; option: string }
  | { kind: "deliver"; input: Input }
  | { kind: "fileCall"; steps: OverlayStep[] }
  | { kind: "fileTransfer"; segment: number }
  /** The DECtape has finished, and what it gave is to be looked at. */
  | { kind: "tapeDone"; wasRead: boolean };

/** A built-in program at work in a job. */
export interface BuiltIn {
  name: string;
  state: unknown;
  pending: Pending[];
  /** Nanoseconds of charged work that are still to be spent. */
  working: number;
  /** The job's core is running, under an `execute` effect. */
  executing: boolean;
  /** What a device has given for the effect in hand. */
  received: number[];
  /** The addresses that DEPOSIT has written since it started. */
  deposited: number[];
}
