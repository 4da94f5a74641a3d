// tss8 disk put, get, ls and rm.
import { formatDate, fromDateWord, hostDateWord } from "../../../formats/date-word.ts";
import { InputError } from "../../../formats/errors.ts";
import { Extension, extensionName, formatAccount, packName } from "../../../formats/names.ts";
import { octal } from "../../../formats/words.ts";
import type { FileSystem } from "../../../fs/file-system.ts";
import { MANAGER_ACCOUNT } from "../../../fs/layout.ts";
import type { FileInfo } from "../../../fs/types.ts";
import { MAX_TEXT_BYTES, aboutFile, isSameFile, readHostFile, writeHostFile } from "../../host-files.ts";
import { table } from "../table.ts";
import { change, inspect, requireAccount, required } from "./access.ts";
import { formatToGet, formatToPut, fromHost, toHost } from "./conversion.ts";
import type { Format, LetterCase } from "./formats.ts";

export interface FileOptions {
  account: number;
  as?: Format;
  case?: LetterCase;
  protection?: number;
  force?: boolean;
}

const STANDARD_STREAM = "-";

/** `NAME` or `NAME.EXT`. The extension is only an attribute, so it never tells one file from another. */
function parseName(text: string, pattern: RegExp): { name: string; extension?: number } {
  const [, name, suffix] = /^(.*?)(?:\.([A-Z]+))?$/s.exec(text.toUpperCase()) ?? [];
  if (!pattern.test(name)) throw new InputError(`${text} is not a file name: give one to six letters and digits`);
  if (suffix === undefined) return { name };
  const known = Object.entries(Extension).filter(([, code]) => code !== Extension.none);
  const extension = known.find(([key]) => key === suffix)?.[1];
  if (extension !== undefined) return { name, extension };
  throw new InputError(`${text}: TSS/8 has no extension ${suffix}, only ${known.map(([key]) => key).join(" ")}`);
}

function requireOwner(files: FileSystem, account: number): void {
  if (account === MANAGER_ACCOUNT) throw new InputError("account 1 holds the directories, and has no files");
  requireAccount(files, account);
}

/** Programs can make names of any six characters, and those files can be read and removed. */
function findFile(files: FileSystem, account: number, text: string): FileInfo {
  requireOwner(files, account);
  const { name } = parseName(text, /^[ -_]{1,6}$/);
  const notFound = `account ${formatAccount(account)} has no such file`;
  return required(files.lookup(account, account, packName(name)), `find ${name}`, { notFound });
}

export function put(disk: string, path: string, text: string, options: FileOptions): void {
  const { account } = options;
  const { name, extension } = parseName(text, /^[A-Z0-9]{1,6}$/);
  const bytes = readHostFile(path === STANDARD_STREAM ? "/dev/stdin" : path, MAX_TEXT_BYTES);
  const converted = fromHost({ path, bytes }, options.as ?? formatToPut(path, extension), options.case);
  for (const warning of converted.warnings) console.error(`tss8: ${path}: ${warning}`);
  change(disk, (files) => {
    requireOwner(files, account);
    const old = files.lookup(account, account, packName(name));
    if (old.ok && options.force) required(files.remove(MANAGER_ACCOUNT, old.value.file), `replace ${name}`);
    const attributes = {
      date: hostDateWord(new Date()),
      extension: extension ?? converted.extension,
      protection: options.protection ?? (old.ok ? old.value.protection : undefined),
    };
    const { aboveQuota } = required(files.replace(account, packName(name), converted.words, attributes), `put ${name}`);
    if (aboveQuota) console.error(`tss8: account ${formatAccount(account)} is now over its quota`);
  });
}

export function get(disk: string, text: string, path: string, options: FileOptions): void {
  const files = inspect(disk);
  const { file, name, extension } = findFile(files, options.account, text);
  const words = required(files.read(file), `read ${name}`);
  const contents = aboutFile(name, () => toHost(words, extension, options.as ?? formatToGet(path, extension)));
  if (path === STANDARD_STREAM) return void process.stdout.write(contents);
  if (isSameFile(disk, path)) throw new InputError(`${path} is the disk itself`);
  writeHostFile(path, contents);
}

/** All of them or none. */
export function remove(disk: string, names: string[], { account, force }: FileOptions): void {
  change(disk, (files) => {
    const found = new Map(names.map((text) => findFile(files, account, text)).map(({ name, file }) => [name, file]));
    for (const [name, file] of found) required(files.remove(force ? MANAGER_ACCOUNT : account, file), `remove ${name}`);
  });
}

function isoDate(word: number): string {
  const { year, month, day } = fromDateWord(word);
  return [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
}

export function list(disk: string, options: { account?: number; json?: boolean }): void {
  const files = inspect(disk);
  if (options.account !== undefined) requireOwner(files, options.account);
  const found = required(files.accounts(), "list the accounts")
    .filter(({ account }) => account !== MANAGER_ACCOUNT && account === (options.account ?? account))
    .flatMap(({ account }) => required(files.list(account), "list the files"));
  const dateText = options.json ? isoDate : formatDate;
  const rows = found.map(({ file, name, extension, segments, protection, date }) => ({
    account: formatAccount(file.owner),
    name,
    extension: extensionName(extension) || (extension === Extension.none ? "" : octal(extension, 2)),
    segments,
    protection: octal(protection, 2),
    date: dateText(date),
  }));
  if (options.json) return console.log(JSON.stringify(rows));
  const head = ["ACCOUNT", "NAME", "EXT", "SEGMENTS", "PROT", "DATE"];
  const cells = rows.map((row) => Object.values({ ...row, extension: row.extension || "-" }));
  if (rows.length > 0) console.log(table(head, cells));
  const used = rows.reduce((sum, { segments }) => sum + segments, 0);
  console.log(`Files: ${rows.length}. Segments: ${used}, with ${files.freeSegments} free on the disk.`);
}
