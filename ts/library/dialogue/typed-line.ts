import { CR, LF, RUBOUT } from "../../formats/ascii.ts";

/** More than any answer needs. Keys beyond it are dropped, so that a job's state stays small. */
export const MAX_LINE_CHARACTERS = 250;

export type LineEvent =
  | { kind: "more" }
  | { kind: "line"; text: string }
  /** `erased` is empty if the line was. */
  | { kind: "rubout"; erased: string };

/** Adds a key to `holder.typed`. CR gives the line and empties it; RUBOUT takes back a character; LF is dropped. */
export function typeKey(holder: { typed: string }, key: number): LineEvent {
  const { typed } = holder;
  if (key === CR) {
    holder.typed = "";
    return { kind: "line", text: typed };
  }
  if (key === RUBOUT) {
    holder.typed = typed.slice(0, -1);
    return { kind: "rubout", erased: typed.slice(-1) };
  }
  if (key !== LF && typed.length < MAX_LINE_CHARACTERS) holder.typed += String.fromCharCode(key);
  return { kind: "more" };
}
