// PALD: the dialogue around the assembler.
import { assemble } from "../../assembler/assemble.ts";
import { listingLines, symbolTableLines } from "../../assembler/listing.ts";
import { CRLF } from "../../formats/ascii.ts";
import { Extension } from "../../formats/names.ts";
import { FRAMES_PER_SEGMENT, packFrames, unpackText } from "../../formats/packed-text.ts";
import type { FileFault } from "../../fs/types.ts";
import type { Context } from "../../monitor/program-context.ts";
import { awaitDisk, charge, exit, print, resume, type Effect, type Program, type Step } from "../../monitor/program.ts";
import {
  isLackOfRoom,
  promptKey,
  readInputs,
  startPrompts,
  type Answers,
  type FilePrompts,
  type PromptRules,
} from "../dialogue/file-prompts.ts";
import { printLines } from "../dialogue/lines.ts";

interface Work {
  source: string;
  output: string;
  listed: boolean;
}

type State = { prompts: FilePrompts } | Work;

const RULES: PromptRules = { questions: ["input", "output", "option"], needsInput: true };
/** With no line printer, `L` lists at the terminal. Any other option, `N` by custom, asks for no listing. */
const LISTING_OPTIONS = ["", "L"];
const CHARACTERS_A_READ = FRAMES_PER_SEGMENT / 2;
const PAGE_BREAK = print(CRLF.repeat(7));

function start(): Step<State> {
  const [prompts, ...effects] = startPrompts();
  return [{ prompts }, ...effects];
}

function diskError(fault: FileFault): Effect[] {
  return [print(`${isLackOfRoom(fault) ? "DF" : "DE"}${CRLF}`), exit()];
}

/** What one pass over the source takes: reads from the disk, and searches of the symbol table. */
function passWork(source: string): { reads: number; symbols: number } {
  const symbols = source.replace(/\/.*/g, "").match(/[A-Z][A-Z0-9]*/gi)?.length ?? 0;
  return { reads: Math.ceil(source.length / CHARACTERS_A_READ), symbols };
}

/** The first pass's reads have been paid for in getting the source. */
function twoPasses(source: string): Effect[] {
  const { reads, symbols } = passWork(source);
  const pass = [charge("characterAssembled", source.length), charge("symbolFound", symbols)];
  return [charge("assemblyBegun"), ...pass, ...Array.from({ length: reads }, () => awaitDisk(1)), ...pass];
}

/** The time of both passes is spent before the binary is stored, so that CTRL/C leaves the old one. */
function begin(state: State, { inputs, output, option }: Answers, context: Context): Step<State> {
  const files = readInputs(context, inputs);
  if (!files.ok) return [state, ...diskError(files.fault)];
  const texts = files.value.map(({ words }) => unpackText(words));
  const source = texts.map((text) => (/[^\n\f]$/.test(text) ? `${text}\n` : text)).join("");
  return [{ source, output, listed: LISTING_OPTIONS.includes(option) }, ...twoPasses(source), resume()];
}

/** The listing is a third pass, which prints as it goes. */
function listingPass(source: string, lines: string[]): Effect[] {
  const { reads, symbols } = passWork(source);
  const share = (count: number): number => count / lines.length;
  return lines.flatMap((line, index) => [
    ...(Math.ceil(share(reads) * index) < Math.ceil(share(reads) * (index + 1)) ? [awaitDisk(1)] : []),
    charge("characterAssembled", share(source.length)),
    charge("symbolFound", share(symbols)),
    print(line + CRLF),
  ]);
}

function finish({ source, output, listed }: Work, { files }: Context): Effect[] {
  const assembly = assemble(source);
  const errors = printLines(assembly.errors.map(({ code, place }) => `${code} ${place}`));
  const stored = output === "" ? undefined : files.replace(output, packFrames(assembly.tape), Extension.BIN);
  if (stored && !stored.ok) return [...errors, ...diskError(stored.fault)];
  const symbols = printLines(symbolTableLines(assembly), "symbolListed");
  const listing = listed
    ? listingPass(
        source,
        listingLines(assembly, ({ code }) => code),
      )
    : [];
  return [...errors, PAGE_BREAK, ...symbols, PAGE_BREAK, ...listing, exit()];
}

export const pald: Program<State> = {
  segments: 16,
  start,

  handle(state, input, context) {
    if (input.kind === "restart") return start();
    if (input.kind === "resume" && !("prompts" in state)) return [state, ...finish(state, context)];
    if (input.kind !== "key" || !("prompts" in state)) return [state, exit()];
    const { effects, answers } = promptKey(state.prompts, input.key, context, RULES);
    if (!answers) return [state, ...effects];
    const [next, ...work] = begin(state, answers, context);
    return [next, ...effects, print(CRLF), ...work];
  },
};
