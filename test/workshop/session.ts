// A user of the workshop, with files put on the disk and looked at from outside.
import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import { SEGMENT_WORDS } from "../../ts/formats/disk-image.ts";
import { Extension, packName } from "../../ts/formats/names.ts";
import { packFrames, packText, unpackText } from "../../ts/formats/packed-text.ts";
import { type FileSystem } from "../../ts/fs/file-system.ts";
import type { System } from "../../ts/system/system.ts";
import { loggedIn, type Setup, type User } from "../support/dialogue.ts";
import { ACCOUNT, writeWords } from "../support/user-files.ts";

export const HALTED = /\^BS\s+\.$/;
export const STOP = "\x02S\r";
export const CTRL_C = "\x03";
export const CTRL_L = "\f";
export const RUBOUT = "\x7f";

export type Contents = string | { words: ArrayLike<number>; extension: number };

export function binary(source: string): Contents {
  return { words: packFrames(assembleOrThrow(source, "the test").tape), extension: Extension.BIN };
}

/** Words that differ from segment to segment. */
export function coreImage(segments: number) {
  const words = Uint16Array.from({ length: segments * SEGMENT_WORDS }, (_, at) => (at * 7 + (at >> 8)) & 0o7777);
  return { words, extension: Extension.SAV };
}

export function store(files: FileSystem, name: string, contents: Contents, account = ACCOUNT) {
  if (typeof contents === "string") writeWords(files, name, packText(contents), Extension.ASC, account);
  else writeWords(files, name, contents.words, contents.extension, account);
}

export function put(system: System, name: string, contents: Contents, account = ACCOUNT) {
  system.withFiles((files) => store(files, name, contents, account));
}

export function userWith(files: Record<string, Contents> = {}, setup: Setup = {}): User {
  const user = loggedIn(setup);
  for (const [name, contents] of Object.entries(files)) put(user.system, name, contents);
  return user;
}

export function fileOf({ system }: User, name: string) {
  return system.withFiles((files) => {
    const found = files.lookup(ACCOUNT, ACCOUNT, packName(name));
    const words = found.ok ? files.read(found.value.file) : found;
    return found.ok && words.ok ? { words: words.value, extension: found.value.extension } : undefined;
  });
}

export function textOf(user: User, name: string) {
  const file = fileOf(user, name);
  return file && unpackText(file.words);
}

/** Types each line, and gives what the last brought, without its echo. */
export function answer(user: User, lines: string[], until?: RegExp, quiet?: number): string {
  for (const line of lines.slice(0, -1)) user.type(`${line}\r`);
  const last = lines.at(-1)!;
  return user.type(`${last}\r`, until, quiet).slice(last.length).replace(/^\n/, "");
}

/** One of COPY's options. A DECtape may wind in silence for half a minute. */
export function copyOption(user: User, ...answers: string[]): string {
  const replies = answers.map((line) => user.type(`${line}\r`, /- $|\.$/).slice(line.length + 1));
  return replies.at(-1)!.replace(/\n*OPTION-$/, "");
}

export function mountBlank({ system }: User, unit: number, locked = false) {
  system.mountTape({ drive: unit, words: new Uint16Array(), locked });
}
