import type { BasicLine } from "../../formats/basic-file.ts";
import type { Run } from "../runtime/run.ts";
import type { Carriage } from "./carriage.ts";
import type { InputRequest, Request } from "./requests.ts";

export type Question = "newOrOld" | "newName" | "oldName";

export interface Execution extends Carriage {
  run: Run<Request>;
  /** The values that were typed and that INPUT has not yet taken. */
  replies: string[];
  /** The request that waits for a line to be typed. */
  asking?: InputRequest;
}

export interface State {
  /** Absent once there is a program to work on. */
  question?: Question;
  name: string;
  /** In order. */
  lines: BasicLine[];
  typed: string;
  /** Keys come from the console's tape reader, and are not echoed. */
  tape: boolean;
  execution?: Execution;
}
