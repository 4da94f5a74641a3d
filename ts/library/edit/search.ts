// The S command: it prints a line up to a character, and lets the user change it there.
import { BEL, CR, CRLF, FF, LF, RUBOUT, TAB } from "../../formats/ascii.ts";
import { hasRoom } from "./buffer.ts";
import { QUERY, type Console } from "./console.ts";
import { newCommand, type Editor, type Search } from "./state.ts";
import { reportFull, withKey } from "./typing.ts";

export function startSearch(editor: Editor, line: number, last: number, console: Console): void {
  console.enter({ kind: "search", line, last, splits: 0, left: "", right: editor.lines[line - 1] ?? "", target: "" });
}

export function searchKey(editor: Editor, search: Search, key: number, console: Console): void {
  if (search.target === "") {
    search.target = String.fromCharCode(key);
    if (key === CR) console.say(CRLF);
    if (key === TAB) console.say("\t");
    console.backslash();
    scan(editor, search, console);
  } else if (key === FF) {
    scan(editor, search, console);
  } else if (key === BEL) {
    search.target = "";
  } else if (key === CR) {
    search.right = "";
    scan(editor, search, console);
  } else if (!hasRoom(editor, search.left.length + search.right.length - editor.lines[search.line - 1].length)) {
    editor.lines[search.line - 1] = search.left + search.right;
    reportFull(console);
  } else if (key === LF) {
    split(editor, search);
    console.say(CRLF);
  } else if (key === RUBOUT && search.left === "" && search.splits > 0) {
    rejoin(editor, search);
    console.backslash();
  } else {
    search.left = withKey(search.left, key, console);
  }
}

function split({ lines }: Editor, search: Search): void {
  lines.splice(search.line - 1, 1, search.left, search.right);
  search.left = "";
  search.line++;
  search.last++;
  search.splits++;
}

function rejoin({ lines }: Editor, search: Search): void {
  search.line--;
  search.last--;
  search.splits--;
  search.left = lines[search.line - 1];
  lines.splice(search.line - 1, 2, search.left + search.right);
}

/** Prints up to the next occurrence, or to the end of the range. A line is changed only once it has been passed. */
function scan(editor: Editor, search: Search, console: Console): void {
  const { lines } = editor;
  while (search.line >= 1 && search.line <= Math.min(search.last, lines.length)) {
    editor.dot = search.line - search.splits;
    const reached = search.right.indexOf(search.target) + 1;
    if (reached > 0) {
      console.say(search.right.slice(0, reached));
      search.left += search.right.slice(0, reached);
      search.right = search.right.slice(reached);
      return;
    }
    console.say(search.right + CRLF);
    lines[search.line - 1] = search.left + search.right;
    search.left = "";
    search.splits = 0;
    search.right = lines[search.line++] ?? "";
    if (search.line > search.last) return finish(CRLF, console);
  }
  editor.dot = Math.min(search.line, lines.length);
  finish(QUERY, console);
}

function finish(reply: string, console: Console): void {
  console.say(reply);
  console.enter(newCommand());
}
