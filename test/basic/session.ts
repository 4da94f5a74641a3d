// A user at BASIC's READY.
import { packBasic } from "../../ts/formats/basic-file.ts";
import { parseListing } from "../../ts/formats/basic-listing.ts";
import { Extension } from "../../ts/formats/names.ts";
import type { FileSystem } from "../../ts/fs/file-system.ts";
import { loggedIn, shown, type Setup, type User } from "../support/dialogue.ts";
import { writeWords } from "../support/user-files.ts";

export const ENDS_OR_ASKS = /READY|\? $/;

export function atReady(setup?: Setup): User {
  const user = loggedIn(setup);
  user.type("R BASIC\rNEW\rWORK\r", /READY/);
  return user;
}

/** Numbers the lines from 10 in tens, and adds an END. */
export function listing(...lines: string[]): string {
  return [...lines.map((line, index) => `${10 * (index + 1)} ${line}`), "2046 END"].join("\n");
}

export function store(files: FileSystem, name: string, program: string): void {
  writeWords(files, name, packBasic(parseListing(program)), Extension.BAS);
}

/** Quicker than typing it. */
export function load(user: User, program: string): void {
  user.system.withFiles((files) => store(files, "LOADED", program));
  user.type("OLD\rLOADED\r", /READY/);
}

/** What a run printed, without the echo of RUN, READY, or the empty lines around it. */
export function output(printed: string): string {
  return printed.replace(/^RUN\n+/, "").replace(/\n*(READY\n\n)?$/, "");
}

export function run(user: User, program: string, ...replies: string[]): string {
  load(user, program);
  const steps = ["RUN", ...replies].map((line) => {
    user.type(`${line}\r`, ENDS_OR_ASKS);
    return user.last.got;
  });
  return output(shown(steps.join("")));
}
