import { CRLF } from "../../formats/ascii.ts";
import { print, type Effect } from "../../monitor/program.ts";

export const ready = (): Effect => print(`${CRLF}READY${CRLF}${CRLF}`);
export const printLine = (text = ""): Effect => print(text + CRLF);
