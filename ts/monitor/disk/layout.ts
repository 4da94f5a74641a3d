import { TRACK_WORDS } from "../../formats/disk-image.ts";
import { Track } from "../../fs/layout.ts";
import type { OverlayName } from "../overlays/run.ts";

export function swapAddress(job: number): number {
  return (Track.firstSwap + job - 1) * TRACK_WORDS;
}

export function overlayAddress(overlay: OverlayName): number {
  return (overlay === "SI" ? Track.interpreter : Track.fileHandler) * TRACK_WORDS;
}
