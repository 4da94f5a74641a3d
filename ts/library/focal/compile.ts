// A direct command is compiled together with the stored program, if it can lead there.
import { type Address, Code } from "../runtime/code.ts";
import { compileLine } from "./commands.ts";
import { LineTable } from "./line-table.ts";
import type { Request } from "./requests.ts";
import { Scanner, TRACE_SWITCH } from "./scanner.ts";
import { HEADING, type Line } from "./text.ts";

export interface Compiled {
  code: Code<Request>;
  lineTable: Address;
  /** How much text was read. */
  characters: number;
}

function hasTraceSwitch(text: string): boolean {
  return text.replace(/"[^"]*"?/g, "").includes(TRACE_SWITCH);
}

/** Also says whether the command asked for a line. */
function compileWith(
  command: string,
  lines: readonly Line[],
  withheldFunctions: readonly string[],
): Compiled & { needsLines: boolean } {
  const code = new Code<Request>();
  const table = new LineTable(code, lines);
  const texts = [command, ...lines.map(({ text }) => text)];
  const traced = texts.some(hasTraceSwitch);
  const compileText = (text: string): void =>
    compileLine({ scanner: new Scanner(text), code, table, traced, withheldFunctions });

  // The command runs in the frame of a DO ALL, so that a jump into the program carries on to its end.
  const finished = code.label();
  for (const word of [finished, 0, table.range(HEADING)]) code.call("STACK", word);
  table.used = false;
  compileText(command);
  const needsLines = table.used;
  code.place(finished);
  code.request({ kind: "quit" });

  for (const { line, label } of table.entries) {
    code.place(label);
    compileText(line.text);
  }
  return { code, lineTable: table.address, characters: texts.join("").length, needsLines };
}

export function compile(command: string, lines: readonly Line[], withheldFunctions: readonly string[]): Compiled {
  const alone = compileWith(command, [HEADING], withheldFunctions);
  return alone.needsLines ? compileWith(command, lines, withheldFunctions) : alone;
}
