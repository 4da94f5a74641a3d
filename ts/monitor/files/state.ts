import type { FileRef } from "../../fs/types.ts";
import type { OverlayStep } from "../overlays/run.ts";

/**
 * The resident Monitor knows where only seven segments of an open file are: this is the index of the first. To move
 * the window takes a call to FIP, and so does a change of size. The library's BASIC has a window over all of it.
 */
type Window = number | "stale" | "whole";

export interface OpenFile {
  ref: FileRef;
  /** Decided at the opening. */
  writable: boolean;
  window: Window;
  warnedOfQuota: boolean;
}

export type FileCall =
  | { kind: "iot"; instruction: number; ac: number }
  | { kind: "turnWindow" }
  /** A built-in program's call, whose effect has been had and whose time is still to be taken. */
  | { kind: "made"; steps: OverlayStep[] };

export interface FileTransfer {
  fileNumber: number;
  /** A `timed` transfer stands for a built-in program's, and reads into the Monitor's own core. */
  direction: "read" | "write" | "timed";
  segments: number[];
  window: Window;
  /** In words from the start of the file. */
  position: number;
  remaining: number;
  /** Of the next word. */
  coreAddress: number;
  /** The address of RFILE's or WFILE's arguments; null if there are none to update. */
  block: number | null;
  /** It is in the hands of the disk, or of the command that set it up. */
  queued: boolean;
}
