import { LIBRARY_ACCOUNT } from "../../fs/layout.ts";

/** A file as the user names it: `NAME`, `NAME*` in the library, or `NAME 110` in that account. */
export interface FileSpec {
  name: string;
  /** Absent for the user's own. */
  account?: number;
}

/** As in DEC's programs, a name is any six characters that are not separators. */
const FILE_SPEC = /^ *([^ ,*]{1,6})(?:(\*)| +([0-7]{1,4}))? *$/;

/** Gives nothing for bad syntax. */
export function parseFileSpec(text: string): FileSpec | undefined {
  const [, name, star, digits] = FILE_SPEC.exec(text) ?? [];
  if (name === undefined) return undefined;
  const account = star ? LIBRARY_ACCOUNT : parseInt(digits ?? "0", 8);
  return account === 0 ? { name } : { name, account };
}

/** Files separated by commas; an empty answer names none. Gives nothing for bad syntax. */
export function parseFileSpecs(text: string): FileSpec[] | undefined {
  const parts = text.split(",");
  if (parts.at(-1)?.trim() === "") parts.pop();
  const specs = parts.map(parseFileSpec);
  return specs.every((spec) => spec !== undefined) ? specs : undefined;
}

/** Whether a directory can hold the name: it has no lower case and no controls. */
export function isStorable({ name }: FileSpec): boolean {
  return /^[!-_]+$/.test(name);
}
