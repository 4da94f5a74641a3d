// The files of the account that simulated users log in to, reached from outside.
import { Extension, packName } from "../../ts/formats/names.ts";
import { packText, unpackText } from "../../ts/formats/packed-text.ts";
import type { FileSystem } from "../../ts/fs/file-system.ts";
import type { User } from "./dialogue.ts";
import { valueOf } from "./disks.ts";

export const ACCOUNT = 0o110;

export function writeWords(
  files: FileSystem,
  name: string,
  words: ArrayLike<number>,
  extension: number,
  account = ACCOUNT,
): void {
  valueOf(files.replace(account, packName(name), words, { date: 0, extension }));
}

export function readWords(files: FileSystem, name: string, account = ACCOUNT): Uint16Array {
  return valueOf(files.read(valueOf(files.lookup(account, account, packName(name))).file));
}

export function putWords({ system }: User, name: string, words: ArrayLike<number>): void {
  system.withFiles((files) => writeWords(files, name, words, Extension.ASC));
}

export const getWords = ({ system }: User, name: string) => system.withFiles((files) => readWords(files, name));
export const putText = (user: User, name: string, text: string) => putWords(user, name, packText(text));
export const getText = (user: User, name: string) => unpackText(getWords(user, name));
