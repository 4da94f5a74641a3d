// The questions with which most library programs begin: INPUT:, OUTPUT: and OPTION:.
import type { FileFault, FileSummary, Outcome } from "../../fs/types.ts";
import type { Context } from "../../monitor/program-context.ts";
import { awaitFileHandler, charge, print, setBreakMask, setEcho, type Effect } from "../../monitor/program.ts";
import { Break } from "../../monitor/break-classes.ts";
import { isStorable, parseFileSpecs, type FileSpec } from "./file-spec.ts";
import { typeKey } from "./typed-line.ts";

export type Question = "input" | "output" | "option";
export type PromptFault = FileFault | "syntax";

export interface PromptRules {
  /** In the order asked. The first is always `input`. */
  questions: readonly Question[];
  /** Three unless given. */
  maxInputs?: number;
  /** An empty answer to `INPUT:` has the question repeated. */
  needsInput?: boolean;
  /** What to print before a question is repeated, in place of COMMAND ERROR and PROTECT ERROR. */
  refusal?: (fault: PromptFault) => string;
}

export interface Answers {
  /** Each could be opened when it was named. */
  inputs: FileSpec[];
  /** A name in the user's own account that could be written, or empty. The file has not been touched. */
  output: string;
  /** Its first character, or empty. */
  option: string;
}

/** Plain data, to be kept in the program's state. */
export interface FilePrompts extends Answers {
  asking: Question;
  typed: string;
}

const MAX_INPUTS = 3;
const PROMPTS: Readonly<Record<Question, string>> = { input: "\n INPUT:", output: "\nOUTPUT:", option: "\nOPTION:" };

export function standardRefusal(fault: PromptFault): string {
  return fault === "protected" || fault === "inUse" ? "\nPROTECT ERROR \r" : "\nCOMMAND ERROR \r";
}

export function isLackOfRoom(fault: PromptFault): boolean {
  return fault === "diskFull" || fault === "overQuota" || fault === "directoryFull";
}

/** Sets the console up and asks the first question. The carriage should be at the left margin. */
export function startPrompts(): [FilePrompts, ...Effect[]] {
  return [
    { asking: "input", typed: "", inputs: [], output: "", option: "" },
    // DEC's programs close every file, and then do so again.
    ...awaitFileHandler(1, 1),
    setEcho(true),
    setBreakMask(Break.lineEnd | Break.rubout),
    print(PROMPTS.input),
  ];
}

/** Takes a key, changing `prompts`. With the last answer it gives `answers`, and has printed no LF after the CR. */
export function promptKey(
  prompts: FilePrompts,
  key: number,
  context: Context,
  rules: PromptRules,
): { effects: Effect[]; answers?: Answers } {
  const effects = [charge("keyHandled")];
  const ask = (before: string): { effects: Effect[] } => ({
    effects: [...effects, print(before + PROMPTS[prompts.asking])],
  });

  const event = typeKey(prompts, key);
  if (event.kind === "more") return { effects };
  if (event.kind === "rubout") {
    prompts.typed = "";
    return ask("\r");
  }
  if (rules.needsInput && prompts.asking === "input" && event.text.trim() === "") return ask("\r");
  const fault = takeAnswer(prompts, event.text, context, rules);
  if (fault) return ask(`${(rules.refusal ?? standardRefusal)(fault)}\r`);
  // DEC's programs create and open the output as soon as it is named.
  if (prompts.asking === "output" && prompts.output !== "") effects.push(...awaitFileHandler(2));

  const next = rules.questions.at(rules.questions.indexOf(prompts.asking) + 1);
  if (!next) return { effects, answers: { inputs: prompts.inputs, output: prompts.output, option: prompts.option } };
  prompts.asking = next;
  return ask("");
}

function takeAnswer(prompts: FilePrompts, text: string, context: Context, rules: PromptRules): PromptFault | undefined {
  if (prompts.asking === "option") {
    prompts.option = text.trimStart().charAt(0);
    return undefined;
  }
  const specs = parseFileSpecs(text);
  if (prompts.asking === "input") {
    if (!specs || specs.length > (rules.maxInputs ?? MAX_INPUTS)) return "syntax";
    prompts.inputs = specs;
    return inputFault(specs, context);
  }
  if (!specs || specs.length > 1 || !specs.every(isStorable)) return "syntax";
  prompts.output = specs.at(0)?.name ?? "";
  return specs.length > 0 ? outputFault(specs[0], prompts.inputs, context) : undefined;
}

function inputFault(inputs: FileSpec[], { files }: Context): PromptFault | undefined {
  for (const input of inputs) {
    if (!isStorable(input)) return "notFound";
    const found = files.find(input.name, input.account);
    if (!found.ok) return found.fault;
  }
  return undefined;
}

function outputFault(output: FileSpec, inputs: FileSpec[], context: Context): PromptFault | undefined {
  const isOutput = ({ name, account = context.account }: FileSpec): boolean =>
    name === output.name && account === context.account;
  if (output.account !== undefined || inputs.some(isOutput)) return "protected";
  const allowed = context.files.mayReplace(output.name);
  return allowed.ok ? undefined : allowed.fault;
}

export type InputFile = FileSummary & { words: Uint16Array };

/** Fails if an input has gone, or been protected, since it was named. */
export function readInputs({ files }: Context, inputs: readonly FileSpec[]): Outcome<InputFile[]> {
  const value: InputFile[] = [];
  for (const { name, account } of inputs) {
    const file = files.read(name, account);
    if (!file.ok) return file;
    value.push(file.value);
  }
  return { ok: true, value };
}
