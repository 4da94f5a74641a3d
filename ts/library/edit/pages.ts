// Pages on their way from the inputs and to the output.
import { CRLF } from "../../formats/ascii.ts";
import { Extension } from "../../formats/names.ts";
import { FRAMES_PER_SEGMENT, packFrames, packText, unpackText } from "../../formats/packed-text.ts";
import { MAX_QUOTA } from "../../fs/layout.ts";
import type { Context } from "../../monitor/program-context.ts";
import { exit, halt } from "../../monitor/program.ts";
import { isLackOfRoom, standardRefusal } from "../dialogue/file-prompts.ts";
import { characterCount, PAGE_CHARACTERS, PAGE_LINES } from "./buffer.ts";
import { FULL_ALARM, READY, type Console } from "./console.ts";
import type { Editor } from "./state.ts";

/** No account can store more. */
const OUTPUT_CHARACTERS = MAX_QUOTA * FRAMES_PER_SEGMENT;

/** Adds the next input to what is unread. If it has gone since it was named, says so, drops it, and gives false. */
function openInput(editor: Editor, { files }: Context, console: Console): boolean {
  const input = editor.inputs.shift();
  if (!input) return true;
  const file = files.read(input.name, input.account);
  if (!file.ok) {
    console.say(`${standardRefusal(file.fault)}\n`);
    return false;
  }
  // Text typed into PIP may end its lines with CR alone.
  const text = unpackText(file.value.words).replaceAll("\r", "\n");
  if (text !== "") editor.unread += `${text}\f`.replace(/([^\n\f])\f/g, "$1\n\f");
  return true;
}

/** Appends the next page, or as many of its lines as fit. False if an input could not be read. */
export function readPage(editor: Editor, context: Context, console: Console): boolean {
  while (editor.unread === "" && editor.inputs.length > 0) if (!openInput(editor, context, console)) return false;
  const { lines, unread } = editor;
  let room = PAGE_CHARACTERS - characterCount(lines);
  let at = 0;
  while (at < unread.length && unread[at] !== "\f" && lines.length < PAGE_LINES) {
    const end = unread.indexOf("\n", at);
    room -= end + 1 - at;
    // An empty page takes a line of any length, or nothing could get past it.
    if (room < 0 && lines.length > 0) break;
    lines.push(unread.slice(at, end));
    at = end + 1;
  }
  const isFull = at < unread.length && unread[at] !== "\f";
  editor.unread = unread.slice(isFull ? at : at + 1);
  editor.dot = lines.length;
  console.charge("characterRead", at);
  if (isFull) console.say(FULL_ALARM);
  return true;
}

function pageText(lines: readonly string[]): string {
  return `${lines.map((line) => `${line}\n`).join("")}\f`;
}

/** False, with nothing written, if the output has outgrown any disk. */
export function writePage(editor: Editor, lines: readonly string[], console: Console): boolean {
  const text = pageText(lines);
  if (editor.written.length + text.length > OUTPUT_CHARACTERS) {
    console.say(`DISK FULL${CRLF}`);
    return false;
  }
  console.charge("characterFiled", text.length);
  if (editor.output !== "") editor.written += text;
  return true;
}

/** Writes the page in hand and the rest of the inputs, then closes. */
export function finishOutput(editor: Editor, context: Context, console: Console): void {
  while (editor.inputs.length > 0) if (!openInput(editor, context, console)) return console.say(READY);
  const rest = (editor.lines.length > 0 ? pageText(editor.lines) : "") + editor.unread;
  console.charge("characterRead", editor.unread.length);
  console.charge("characterFiled", rest.length);
  closeOutput(editor, editor.written + rest, context, console);
}

/** If the file cannot be written nothing is lost: the job halts, and START comes back to the editor as it was. */
export function closeOutput(editor: Editor, text: string, { files }: Context, console: Console): void {
  const words = text === "" ? packFrames([]) : packText(text);
  const stored = editor.output === "" ? undefined : files.replace(editor.output, words, Extension.ASC);
  if (!stored || stored.ok) return void console.effects.push(exit());
  const [cause, remedy] = isLackOfRoom(stored.fault)
    ? ["DISK FULL", "MAKE ROOM WITH OPEN AND REDUCE"]
    : ["PROTECT ERROR", `SEE THAT ${editor.output} IS CLOSED AND UNPROTECTED`];
  console.say(`${cause}${CRLF}THE TEXT IS KEPT. ${remedy}, THEN START${CRLF}`);
  console.effects.push(halt());
  console.say(READY);
}
