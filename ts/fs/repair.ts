// Builds a sound disk from what the checker could find on a damaged one.
import { formatAccount, packName, unpackSixbit, type NameWords } from "../formats/names.ts";
import type { Findings } from "./check.ts";
import { writeContents, type AccountContents, type FileContents } from "./contents.ts";
import { AccountEntry, EXTENSION_SHIFT, Entry, MANAGER_ACCOUNT, OPERATOR_ACCOUNT, readSegments } from "./layout.ts";
import { STANDARD_ACCOUNTS, emptyAccount } from "./new-disk.ts";
import type { FoundAccount } from "./survey.ts";

export interface Repair {
  words: Uint16Array;
  /** A line for each name or password that had to be made up. */
  notes: string[];
}

/** Keeps each key that is usable and the first of its kind, and gives the rest the first `spare` that is free. */
function distinct<Key>(keys: Key[], isUsable: (key: Key) => boolean, spare: (index: number) => Key): Key[] {
  const taken = new Set(keys);
  let next = 0;
  return keys.map((key, index) => {
    if (isUsable(key) && keys.indexOf(key) === index) return key;
    while (taken.has(spare(next))) next++;
    return spare(next++);
  });
}

function saveFiles(disk: Uint16Array, account: FoundAccount, notes: string[]): FileContents[] {
  const files = account.files.filter(({ segments }) => segments.length > 0);
  const found = files.map(({ words }) => unpackSixbit(words.subarray(Entry.name, Entry.next)));
  const isUsable = (name: string): boolean => packName(name)[0] !== 0;
  const names = distinct(found, isUsable, (index) => `LOST${index + 1}`.slice(-6));
  return files.map(({ words, segments, label }, index) => {
    if (names[index] !== found[index]) notes.push(`${label} is now ${names[index]}`);
    const name: NameWords = packName(names[index]);
    const protection = words[Entry.protection];
    const attributes = { protection, extension: protection >> EXTENSION_SHIFT, date: words[Entry.date] };
    return { name, words: readSegments(disk, segments), ...attributes };
  });
}

/** A missing segment becomes zeros, and one that two files claim is copied into both. The system tracks are kept. */
export function repairDisk({ words: disk, accounts }: Findings): Repair {
  const notes: string[] = [];
  const found = accounts.map(({ words }) => words[AccountEntry.account]);
  const numbers = distinct(found, Boolean, (index) => OPERATOR_ACCOUNT + 1 + index);
  const saved = accounts.map((account, index): AccountContents => {
    if (numbers[index] !== found[index]) notes.push(`${account.label} is now ${formatAccount(numbers[index])}`);
    return {
      account: numbers[index],
      password: [account.words[AccountEntry.password], account.words[AccountEntry.password + 1]],
      quotaWord: account.words[AccountEntry.quota],
      deviceTime: account.words[AccountEntry.deviceTime],
      cpuTime: account.words[AccountEntry.cpuTime],
      files: saveFiles(disk, account, notes),
    };
  });
  if (!numbers.includes(MANAGER_ACCOUNT)) {
    const [manager] = STANDARD_ACCOUNTS;
    saved.push(emptyAccount(manager));
    notes.push(`account 1 was lost, and now has the password ${manager.password}`);
  }
  const words = disk.slice();
  writeContents(words, saved);
  return { words, notes };
}
