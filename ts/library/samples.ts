import type { Sample } from "../fs/new-disk.ts";
import { basicSamples } from "./basic/samples.ts";

/** The programs that a new disk has in its library account. */
export function samples(): Sample[] {
  return [...basicSamples()];
}
