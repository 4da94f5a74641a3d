// Each field has at most one translation installed. The core keeps the accounts, and the host reviews them.
// None of this can change a result, so none of it is in a snapshot.
import { reviewField } from "../host";
import { FIELDS, WORD_BITS, WORD_MASK } from "../words";
import { clearMarks } from "./notes";

/** How many instructions may be interpreted in a field that has changed, before the host looks for its translation. */
const PATIENCE_AFTER_CHANGE = 200;
const NOT_PATCHED = -1;

/** Counts since the last review. */
@unmanaged
class Account {
  translated: i64;
  /** Instructions that a better translation would have run. */
  interpreted: i32;
  /** How often the translation left off at one of those. */
  misses: i32;
  /** The review comes when `interpreted` reaches this. */
  patience: i32;
  /** The word by whose patching the program withdrew the translation. */
  patchedAt: i32;
  installed: bool;
}
const ACCOUNT_BYTES = 32;
const ACCOUNTS = memory.data(ACCOUNT_BYTES * FIELDS);

export function accountOf(field: i32): Account {
  return changetype<Account>(ACCOUNTS + field * ACCOUNT_BYTES);
}

/** The host has filled in the field's marks and its place in the table. */
export function install(field: i32): void {
  accountOf(field).installed = true;
}

export function withdraw(field: i32): void {
  accountOf(field).installed = false;
  clearMarks(field);
  noteFieldLoaded(field);
}

/** A program has stored into a word that the translation assumes. */
export function withdrawPatched(address: i32): void {
  withdraw(address >> WORD_BITS);
  accountOf(address >> WORD_BITS).patchedAt = address & WORD_MASK;
}

/** The field may now hold a program that has been translated before. */
export function noteFieldLoaded(field: i32): void {
  const account = accountOf(field);
  account.patience = min(account.patience, account.interpreted + PATIENCE_AFTER_CHANGE);
}

export function review(field: i32): void {
  const account = accountOf(field);
  const patchedAt = account.installed ? NOT_PATCHED : account.patchedAt;
  const translated = f64(account.translated);
  account.patience = reviewField(field, account.installed, patchedAt, translated, account.interpreted, account.misses);
  account.translated = 0;
  account.interpreted = 0;
  account.misses = 0;
  account.patchedAt = NOT_PATCHED;
}
