// Finds the command that a line's input names, checks that it may be obeyed, and words its refusal if not.
import { CRLF } from "../../formats/ascii.ts";
import { MANAGER_ACCOUNT, OPERATOR_ACCOUNT } from "../../fs/layout.ts";
import { isUsingDectape } from "../devices/dectape.ts";
import type { Job } from "../jobs/job.ts";
import type { Kernel } from "../kernel.ts";
import { recordFileCall } from "../overlays/file-call.ts";
import type { OverlayStep } from "../overlays/run.ts";
import type { Line } from "../terminal/line.ts";
import { Arguments, BadCommand, refuse } from "./arguments.ts";
import type { Command, Need, Request } from "./command.ts";
import { deviceCommands } from "./devices.ts";
import { fileCommands } from "./files.ts";
import { loadingCommands } from "./loading.ts";
import { messageCommands } from "./messages.ts";
import { programCommands } from "./program.ts";
import { sessionCommands } from "./session.ts";

const COMMANDS: readonly Command[] = [
  ...sessionCommands,
  ...programCommands,
  ...loadingCommands,
  ...fileCommands,
  ...deviceCommands,
  ...messageCommands,
];

export const COMMAND_NAMES: readonly string[] = COMMANDS.map(({ name }) => name);

const END_OF_COMMAND = /[;:\r\v\f]/;
const END_OF_LINE = /[\r\v\f]/;

/** An exact match, or else the only command that begins so. */
function commandNamed(word: string): Command | undefined {
  const candidates = COMMANDS.filter(({ name }) => name.startsWith(word));
  return candidates.find(({ name }) => name === word) ?? (candidates.length === 1 ? candidates[0] : undefined);
}

function mustWait(job: Job, needs: Command["needs"]): boolean {
  const waits = needs === "idleJob" || (!job.running && (needs === "stoppedProgram" || needs === "stoppedTapes"));
  return waits && (job.call !== null || job.transfer !== null);
}

function objection({ kernel, job }: Request, needs: Need): string | undefined {
  if (needs === "manager" && job.account !== MANAGER_ACCOUNT && job.account !== OPERATOR_ACCOUNT) refuse();
  if (needs !== "stoppedProgram" && needs !== "stoppedTapes") return undefined;
  if (job.running) return "TYPE ^BS FIRST";
  return needs === "stoppedTapes" && isUsingDectape(kernel, job) ? "WAIT FOR I/O" : undefined;
}

function run(command: Command, request: Request<Job | null>): void {
  const { job } = request;
  if (command.needs === "nothing") return command.run(request);
  if (!job) return request.reply("LOGIN PLEASE?");
  const refusal = objection({ ...request, job }, command.needs);
  if (refusal) request.reply(refusal);
  else command.run({ ...request, job });
}

/** Obeys the first command in the line's input, and gives the steps that are left to play out. */
export function obey(kernel: Kernel, line: Line): OverlayStep[] {
  const job = kernel.state.jobs[line.job];
  const typed = String.fromCharCode(...line.input);
  const word = new Arguments(typed.split(END_OF_COMMAND)[0]).optionalWord();
  const command = word === undefined ? undefined : commandNamed(word);
  if (job && command && mustWait(job, command.needs)) {
    line.command = "deferred";
    return [];
  }

  const [text] = typed.split(command?.takesText ? END_OF_LINE : END_OF_COMMAND);
  const terminator = typed.charAt(text.length);
  const args = new Arguments(text);
  args.optionalWord();
  line.input.splice(0, text.length + 1);
  line.command = "running";
  if (job) job.fromLibrary = false;

  const lines: string[] = [];
  const before: OverlayStep[] = [{ kind: "work", use: "commands", cost: "characterTaken", count: text.length + 1 }];
  const after: OverlayStep[] = [];
  const request: Request<Job | null> = {
    ...{ kernel, line, job, args, terminator },
    reply: (...more) => void lines.push(...more),
    before: (step) => void before.push(step),
    after: (step) => void after.push(step),
    inFileHandler(operations) {
      const results: ReturnType<typeof operations>[] = [];
      const steps = recordFileCall(kernel, (note) => results.push(operations(note)));
      before.push({ kind: "load", overlay: "FIP" }, ...steps, { kind: "load", overlay: "SI" });
      before.push({ kind: "work", use: "commands", cost: "interpreterEntered", count: 1 });
      return results[0];
    },
  };

  try {
    if (word === undefined) request.reply("");
    else run(command ?? refuse(), request);
  } catch (error) {
    if (!(error instanceof BadCommand)) throw error;
    request.reply(`${text}?`);
  }
  const reply = lines.map((each) => CRLF + each).join("") + CRLF;
  return [...before, { kind: "reply", line: line.number, text: reply, terminator }, ...after];
}
