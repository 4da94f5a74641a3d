// Device 3. The input is read whole at the start, and the output takes the place of its file at the end.
import { Extension } from "../../formats/names.ts";
import { FRAMES_PER_SEGMENT, packText, unpackText } from "../../formats/packed-text.ts";
import type { Context } from "../../monitor/program-context.ts";
import { type Answers, isLackOfRoom, readInputs } from "../dialogue/file-prompts.ts";
import { RunError, RunFailure } from "./services.ts";

export interface DataFiles {
  /** Its lines end in CR, as they do when typed. */
  input: string;
  position: number;
  /** `room` is in characters. It stops an endless WRITE. */
  output?: { name: string; text: string; room: number };
}

/** When the output will not fit, so much of it is tried next. */
const RETRIED_SHARE = 7 / 8;

function mostRoom(context: Context): number {
  const listed = context.files.list();
  return Math.min(context.status().freeSegments, listed.ok ? listed.value.quota : Infinity) * FRAMES_PER_SEGMENT;
}

export function openDataFiles({ inputs, output }: Pick<Answers, "inputs" | "output">, context: Context): DataFiles {
  const read = readInputs(context, inputs);
  if (!read.ok) throw new RunFailure(RunError.diskTransfer);
  const input = read.value
    .map(({ words }) => unpackText(words).replace(/(?<=[^\n])$/, "\n"))
    .join("")
    .replaceAll("\n", "\r");
  return { input, position: 0, ...(output && { output: { name: output, text: "", room: mostRoom(context) } }) };
}

export function readFromDisk(files: DataFiles): number {
  if (files.position >= files.input.length) throw new RunFailure(RunError.diskTransfer);
  return files.input.charCodeAt(files.position++);
}

export function writeToDisk({ output }: DataFiles, text: string): void {
  if (output === undefined) throw new RunFailure(RunError.diskTransfer);
  if (output.text.length + text.length > output.room) throw new RunFailure(RunError.diskFull);
  output.text += text;
}

/** Keeps as many whole lines as the disk and the user's quota will take. Gives the error, if that is not all. */
export function closeDataFiles({ output }: DataFiles, { files }: Context): number | undefined {
  if (output === undefined) return undefined;
  let { text } = output;
  do {
    const written = files.replace(output.name, packText(text), Extension.ASC);
    if (written.ok) return text === output.text ? undefined : RunError.diskFull;
    if (!isLackOfRoom(written.fault)) return RunError.diskTransfer;
    text = text.slice(0, text.lastIndexOf("\n", text.length * RETRIED_SHARE - 2) + 1);
  } while (text.length > 1);
  return RunError.diskFull;
}
