// What the disk commands share: opening the file system, and turning its faults into messages.
import { InputError } from "../../../formats/errors.ts";
import { formatAccount } from "../../../formats/names.ts";
import { FileSystem } from "../../../fs/file-system.ts";
import type { AccountSummary, FileFault, Outcome } from "../../../fs/types.ts";
import { DiskFile, readDisk } from "../../disk-file.ts";

const CAUSES: Readonly<Record<FileFault, string>> = {
  notFound: "it does not exist",
  protected: "it is protected against its owner (--force overrides that)",
  inUse: "it is in use",
  badName: "the name is taken",
  diskFull: "the disk is full",
  overQuota: "the account would be over its quota (see `tss8 disk accounts`)",
  directoryFull: "the directory is full",
  badDirectory: "the directory is damaged",
};

/** The outcome's value, or an error that begins `cannot ${attempt}`. */
export function required<Value>(
  outcome: Outcome<Value>,
  attempt: string,
  causes: Partial<Record<FileFault, string>> = {},
): Value {
  if (outcome.ok) return outcome.value;
  const message = `cannot ${attempt}: ${causes[outcome.fault] ?? CAUSES[outcome.fault]}`;
  throw outcome.fault === "notFound" || outcome.fault === "badName" ? new InputError(message) : new Error(message);
}

export function requireAccount(files: FileSystem, account: number): AccountSummary {
  return required(files.account(account), `use account ${formatAccount(account)}`);
}

export function inspect(path: string): FileSystem {
  return new FileSystem(readDisk(path));
}

/** Commits only if `edit` returns. */
export function change(path: string, edit: (files: FileSystem) => void): void {
  const disk = DiskFile.open(path);
  try {
    const files = new FileSystem(disk.words);
    edit(files);
    disk.commit(files.words);
  } finally {
    disk.close();
  }
}
