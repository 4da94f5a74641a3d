import { toDateWord } from "../formats/date-word.ts";
import { buildDisk } from "../fs/new-disk.ts";
import { samples } from "../library/samples.ts";

/** Fixed, so that every new disk is the same to the word. */
const SAMPLES_DATE = toDateWord({ year: 1975, month: 12, day: 25 });

/** The disk that users start with: the standard accounts, and the sample programs in the library's. */
export function newDisk(): Uint16Array {
  return buildDisk({ samples: samples(), date: SAMPLES_DATE });
}
