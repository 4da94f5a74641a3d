// The dialogue file: what one user types, step by step.
import { z } from "zod/v3";
import { HOUR_SECONDS } from "../formats/time.ts";
import { parseJsonFile } from "./json-file.ts";

export interface DialogueStep {
  send: string;
  /** A regular expression. */
  until?: string;
  /** In seconds. */
  quiet?: number;
}

export interface Dialogue {
  /** A number and a password, as LOGIN takes them. */
  account: string;
  steps: DialogueStep[];
}

export const DIALOGUE_VERSION = 1;
export const DEFAULT_ACCOUNT = "110 WBCN";
export const MAX_STEPS = 10_000;
export const MAX_PAUSE_SECONDS = HOUR_SECONDS;
const MAX_TEXT_LENGTH = 100_000;

export function versionSchema(newest: number): z.ZodNumber {
  return z.number().int().min(1).max(newest, `is newer than this tss8, which reads version ${newest}`);
}

export const accountSchema = z
  .string()
  .regex(
    /^ *([0-7]{1,4}|[0-7]{1,2},[0-7]{1,2}) +[!-9<-_]{1,4} *$/,
    `must be an octal number and a password in capitals, like "${DEFAULT_ACCOUNT}"`,
  )
  .default(DEFAULT_ACCOUNT);

export const patternSchema = z
  .string()
  .max(MAX_TEXT_LENGTH)
  .superRefine((pattern, context) => {
    try {
      // One that is too large is refused only when it is used.
      new RegExp(pattern).test("");
    } catch (error) {
      const cause = (error as Error).message.split(": ").at(-1)?.toLowerCase();
      context.addIssue({ code: "custom", message: `is not a regular expression: ${cause}` });
    }
  });

export const stepSchema = z.object({
  send: z
    .string()
    .max(MAX_TEXT_LENGTH)
    .superRefine((text, context) => {
      const odd = /[^\x00-\x7f]/u.exec(text);
      if (odd) context.addIssue({ code: "custom", message: `has "${odd[0]}", which is not an ASCII key` });
    }),
  until: patternSchema.optional(),
  quiet: z.number().min(0).max(MAX_PAUSE_SECONDS).optional(),
});

const dialogueSchema = z.object({
  version: versionSchema(DIALOGUE_VERSION).optional(),
  account: accountSchema,
  steps: z.array(stepSchema).max(MAX_STEPS),
});

/** Keys that playing has no use for are ignored. `name` is for messages. */
export function parseDialogue(name: string, text: string): Dialogue {
  const { account, steps } = parseJsonFile(name, text).check(dialogueSchema);
  return { account, steps };
}
