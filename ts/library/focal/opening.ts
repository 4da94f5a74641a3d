// The questions with which FOCAL begins.
import { CRLF } from "../../formats/ascii.ts";
import { type Effect, print, setBreakMask } from "../../monitor/program.ts";
import { LINE_BREAKS, prompt } from "./prompt.ts";
import type { Retained } from "./retained.ts";
import type { Focal, Opening } from "./state.ts";

export const BANNER = [
  "",
  "CONGRATULATIONS!!",
  "YOU HAVE SUCCESSFULLY LOADED 'FOCAL,1969' ON A TSS-8/I COMPUTER.",
  "",
].join(CRLF);

const QUESTIONS = { logarithms: "SHALL I RETAIN LOG, EXP, ATN ?:", sines: "SHALL I RETAIN SINE, COSINE ?:" } as const;

export function ask(focal: Focal, question: Opening["question"]): Effect[] {
  focal.activity = { kind: "opening", question, typed: "" };
  return [setBreakMask(LINE_BREAKS), print(CRLF + QUESTIONS[question])];
}

function proceed(focal: Focal, retained: Retained): Effect[] {
  focal.retained = retained;
  return [print(`${CRLF}PROCEED.${CRLF}${CRLF}`), ...prompt(focal)];
}

export function takeAnswer(focal: Focal, { question }: Opening, answer: string): Effect[] {
  const word = answer.trim().toUpperCase();
  if (word === "YES") return proceed(focal, question === "logarithms" ? "all" : "sines");
  if (word === "NO") return question === "logarithms" ? ask(focal, "sines") : proceed(focal, "none");
  return [print(`${CRLF}PLEASE ANSWER 'YES' OR 'NO' :`)];
}
