// Runs a field's translation wherever it can, and the interpreter in between.
import { Pause, interpretWatching } from "../processor/interpreter";
import { meterUntil, readMeter } from "../processor/meter";
import { processor, programAddress } from "../processor/registers";
import { time } from "../time";
import { accountOf, review } from "./fields";
import { CELL_BYTES, isEntry } from "./notes";

/**
 * A translation runs for at most this many nanoseconds between two looks at its meter. It is stopped so long before
 * the end, and the interpreter finds the very instruction on which an event lands.
 */
export const LOOKAHEAD = 100_000;
/** The translation of field n is at this place + n in the table. */
export const FIRST_TABLE_SLOT = 1;

/** As `interpret`. */
export function runTranslated(end: i64): Pause {
  const field = processor.instructionField;
  const account = accountOf(field);
  const translatedEnd = end - LOOKAHEAD;
  while (time.now < translatedEnd) {
    const entered = isEntry(programAddress() * CELL_BYTES);
    if (entered) {
      const meter = call_indirect<i64>(FIRST_TABLE_SLOT + field, meterUntil(translatedEnd));
      account.translated += readMeter(meter, translatedEnd);
    }
    const before = time.instructions;
    const pause = interpretWatching(translatedEnd, true);
    const interpreted = i32(time.instructions - before);
    account.interpreted += interpreted;
    if (entered && interpreted > 0) account.misses++;
    if (account.interpreted >= account.patience) review(field);
    if (pause == Pause.Unusual) return pause;
  }
  return interpretWatching(end, false);
}
