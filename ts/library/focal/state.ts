import type { Run } from "../runtime/run.ts";
import type { LineNumber } from "./line-number.ts";
import type { Format } from "./number-output.ts";
import type { Request } from "./requests.ts";
import type { Retained } from "./retained.ts";
import type { Line } from "./text.ts";

export interface Opening {
  kind: "opening";
  question: "logarithms" | "sines";
  typed: string;
}

interface Commanding {
  kind: "commanding";
  typed: string;
}

export interface Modifying {
  kind: "modifying";
  number: LineNumber;
  /** The new line so far. */
  typed: string;
  /** What has not yet been shown of the old one. */
  rest: string;
  /** Empty while the user is choosing it. */
  search: string;
}

export interface Running {
  kind: "running";
  run: Run<Request>;
  /** The address of the table of lines. */
  lineTable: number;
  tracing: boolean;
  /** Present while an ASK waits. */
  reply?: { variable: number; typed: string };
}

/** The variables are not here: they stay in the job's core. */
export interface Focal {
  retained: Retained;
  lines: Line[];
  format: Format;
  activity: Opening | Commanding | Modifying | Running;
}
