import { type Setup, type User, loggedIn } from "../support/dialogue.ts";

export const ALL_FUNCTIONS = "R FOCAL\rYES\r";
const PROMPT = /\n[^]*\*$/;

export function inFocal(setup: Setup = {}, opening = ALL_FUNCTIONS): User {
  const user = loggedIn(setup);
  user.type(opening, /PROCEED/);
  return user;
}

/** What a command prints, between its echo and the next prompt. */
export function command(user: User, text: string): string {
  return user.type(`${text}\r`, PROMPT).replace(/^.*\n/, "").slice(0, -1);
}

/** Types in a program, given a line to a line. */
export function enter(user: User, program: string): void {
  user.type(`${program.trim().replace(/\n\s*/g, "\r")}\r`, undefined, 0.5);
}
