// A disk's accounts and files, apart from where they lie: what a new disk or a repaired copy is built from.
import { MAX_PLATTERS, PLATTER_WORDS } from "../formats/disk-image.ts";
import { InputError } from "../formats/errors.ts";
import { formatAccount, unpackSixbit, type NameWords, type PasswordWords } from "../formats/names.ts";
import { Account } from "./accounts.ts";
import { allocate, clearAllocationTable, release } from "./allocation.ts";
import type { Findings } from "./check.ts";
import { File } from "./files.ts";
import {
  BLOCK_WORDS,
  Entry,
  FIRST_FILE_TRACK,
  MANAGER_ACCOUNT,
  Retrieval,
  Track,
  lastSegment,
  segmentAddress,
} from "./layout.ts";
import { Refusal, Transaction, nothingTouched } from "./transaction.ts";
import type { FileAttributes } from "./types.ts";

export interface FileContents extends FileAttributes {
  name: NameWords;
  words: ArrayLike<number>;
}

export interface AccountContents {
  account: number;
  password: PasswordWords;
  quotaWord: number;
  deviceTime: number;
  cpuTime: number;
  files: FileContents[];
}

/** A disk with swap tracks for this many jobs, and as yet no file system. */
export function blankDisk(jobs: number, platters = MAX_PLATTERS): Uint16Array {
  const words = new Uint16Array(platters * PLATTER_WORDS);
  words[FIRST_FILE_TRACK] = Track.firstSwap + jobs;
  return words;
}

/** The master directory must list itself before anything else can be added to it. */
function startMasterDirectory(disk: Transaction): void {
  const [segment] = allocate(disk, 1);
  const start = segmentAddress(disk.words, segment);
  const entry = BLOCK_WORDS;
  const retrieval = entry + BLOCK_WORDS;
  disk.write(start + Entry.next, entry);
  disk.write(start + entry + Entry.name, MANAGER_ACCOUNT);
  disk.write(start + entry + Entry.retrieval, retrieval);
  disk.write(start + retrieval + Retrieval.firstSegment, segment);
}

function addAccount(disk: Transaction, contents: AccountContents): void {
  if (contents.account !== MANAGER_ACCOUNT) Account.add(disk, contents.account, contents.password, contents.quotaWord);
  const account = Account.numbered(disk, contents.account);
  account.set("password", ...contents.password);
  account.set("quota", contents.quotaWord);
  account.set("deviceTime", contents.deviceTime);
  account.set("cpuTime", contents.cpuTime);
}

/** Told of each account or file that does not fit. If it returns, the rest are still added. */
type NoRoom = (what: string) => void;

function giveUp(what: string): never {
  throw new InputError(`the new disk has no room for ${what}`);
}

/** Makes the file area hold exactly these accounts and files, in this order, whatever their quotas. */
export function writeContents(words: Uint16Array, accounts: readonly AccountContents[], noRoom: NoRoom = giveUp): void {
  clearAllocationTable(words);
  startMasterDirectory(new Transaction(words, nothingTouched()));
  addContents(words, accounts, noRoom);
}

/**
 * Makes the file area hold what a smaller, clean disk does, and these accounts too. Each segment keeps its number, and
 * so its place in the disk's rotation, and the same ones are free: work takes as long on the copy as on the original.
 */
export function copyInPlace(words: Uint16Array, from: Findings, accounts: readonly AccountContents[]): void {
  clearAllocationTable(words);
  const disk = new Transaction(words, nothingTouched());
  const free = allocate(disk, lastSegment(from.words)).filter((segment) => !from.owners.has(segment));
  for (const segment of from.owners.keys()) {
    disk.fillSegment(segmentAddress(words, segment), from.words, segmentAddress(from.words, segment));
  }
  addContents(words, accounts, giveUp);
  release(disk, free);
}

function addContents(words: Uint16Array, accounts: readonly AccountContents[], noRoom: NoRoom): void {
  function attempt(what: string, add: (disk: Transaction) => unknown): void {
    const disk = new Transaction(words, nothingTouched());
    try {
      disk.quietly(() => add(disk));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      disk.undo();
      noRoom(what);
    }
  }

  for (const contents of accounts) {
    attempt(`account ${formatAccount(contents.account)}`, (disk) => addAccount(disk, contents));
  }
  for (const { account, files } of accounts) {
    for (const file of files) {
      const what = `file ${unpackSixbit(file.name)} of account ${formatAccount(account)}`;
      attempt(what, (disk) => File.add(disk, account, file.name, file.words, file));
    }
  }
}

/** The disk must be sound. */
export function readContents(words: Uint16Array): AccountContents[] {
  const disk = new Transaction(words, nothingTouched());
  const filesOf = (account: number): FileContents[] =>
    File.all(disk, account).map((file) => ({ ...file.info(), name: file.name, words: file.contents() }));
  return disk.quietly(() =>
    Account.all(disk).map((account) => ({
      account: account.number,
      password: account.password,
      quotaWord: account.word("quota"),
      deviceTime: account.word("deviceTime"),
      cpuTime: account.word("cpuTime"),
      files: account.number === MANAGER_ACCOUNT ? [] : filesOf(account.number),
    })),
  );
}
