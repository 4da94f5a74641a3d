// Turns what someone types at a line into a dialogue.
import { ASCII_MASK, CTRL_B, RUBOUT, SPACE, TAB } from "../formats/ascii.ts";
import { toSeconds } from "../formats/time.ts";
import type { System } from "../system/system.ts";
import { DIALOGUE_VERSION, MAX_PAUSE_SECONDS, MAX_STEPS, accountSchema } from "./dialogue.ts";
import { literalPattern } from "./script.ts";

interface Exchange {
  send: string;
  got: string;
  think: number;
  /** The user went on before the job was ready, so how much was printed depends on the moment. */
  cutShort: boolean;
}

/** Keeps a dialogue that is as long as it may be within the size of file that can be read back. */
const MAX_OUTPUT = 1_000_000;
const PROMPT_LENGTH = 20;
/** A prompt as short as `.` or `*` means nothing unless it begins a line. */
const SHORT_PROMPT = 2;
const LOGIN = /LOGI\S*\s+(\S+\s+[^\s;]{1,4})/;
const JOB_NUMBER = /JOB \d/;
const LOGOUT = /^\s*(LOGO|K)[A-Z]*\s*(:\S*)?\r$/;

/** Records from a login to its logout. Gives a function that ends the recording, and gives the dialogue's text. */
export function recordSitting(system: System, line: number): () => string {
  const exchanges: Exchange[] = [];
  let lastStirAt = system.now;
  let output = 0;
  let isOver = false;
  let atMonitor = true;
  let wasLoggedIn = !system.isFree(line);

  const listeners = [
    system.onInput((input) => {
      if (input.line !== line || input.kind !== "key" || isOver) return;
      const last = exchanges.at(-1);
      if (!last || endsStep(last.send)) {
        if (last) last.cutShort = !system.isSettled(line) && !system.wantsKey(line);
        const think = Math.min(Math.max(0, toSeconds(input.at - lastStirAt)), MAX_PAUSE_SECONDS);
        exchanges.push({ send: "", got: "", think, cutShort: false });
        atMonitor = system.isAtMonitor(line);
      }
      const current = exchanges[exchanges.length - 1];
      current.send += String.fromCharCode(input.key & ASCII_MASK);
      lastStirAt = input.at;
      wasLoggedIn ||= last !== undefined && isLogin(last);
      isOver =
        exchanges.length > MAX_STEPS ||
        output > MAX_OUTPUT ||
        (wasLoggedIn && atMonitor && LOGOUT.test(edited(current.send)));
      if (isOver) exchanges.pop();
    }),
    system.onPrint((printedOn, character, time) => {
      const current = exchanges.at(-1);
      if (printedOn !== line || !current || isOver) return;
      if (++output <= MAX_OUTPUT) current.got += String.fromCharCode(character & ASCII_MASK);
      else current.cutShort = true;
      lastStirAt = time;
    }),
  ];
  return () => {
    for (const stop of listeners) stop();
    const last = exchanges.at(-1);
    if (last && !isOver) last.cutShort ||= !system.isSettled(line);
    return dialogueText(exchanges);
  };
}

function endsStep(send: string): boolean {
  const key = send.charCodeAt(send.length - 1);
  return key < SPACE && key !== CTRL_B && key !== TAB;
}

/** A command as the Monitor reads it. */
function edited(send: string): string {
  return [...send].reduce((text, key) => (key.charCodeAt(0) === RUBOUT ? text.slice(0, -1) : text + key), "");
}

function isLogin({ send, got }: Exchange): boolean {
  return LOGIN.test(edited(send)) && JOB_NUMBER.test(got);
}

function dialogueText(exchanges: Exchange[]): string {
  const login = exchanges.findIndex(isLogin);
  const typed = login < 0 ? undefined : LOGIN.exec(edited(exchanges[login].send))?.[1].replace(/\s+/, " ");
  const account = accountSchema.safeParse(typed).data;
  const steps = exchanges
    .slice(login + 1)
    .map((exchange, index, all) => `    ${JSON.stringify(toStep(exchange, all[index - 1]))}`);
  const head = JSON.stringify({ version: DIALOGUE_VERSION, account }, null, 2).replace(/\n}$/, "");
  return `${head},\n  "steps": [\n${steps.join(",\n")}\n  ]\n}\n`;
}

function toStep({ send, got, think, cutShort }: Exchange, before?: Exchange): object {
  // A program that is to be interrupted may never fall quiet, so its step ends with the echo.
  const ending = cutShort ? { until: "", quiet: 0 } : { until: promptPattern(send, got) };
  return { send, think: Number(think.toFixed(1)), ...ending, got: cutShort || before?.cutShort ? undefined : got };
}

/** The last words printed, unless they are only the echo. */
function promptPattern(send: string, got: string): string | undefined {
  const prompt = got.split(/[\x00-\x1f\x7f]/).findLast((piece) => piece.trim() !== "");
  if (prompt === undefined || send.includes(prompt)) return undefined;
  const beginsLine = prompt.length <= SHORT_PROMPT && got.includes(`\n${prompt}`);
  return literalPattern(beginsLine ? `\n${prompt}` : prompt.slice(-PROMPT_LENGTH));
}
