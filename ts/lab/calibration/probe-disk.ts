import { packName } from "../../formats/names.ts";
import { FileSystem } from "../../fs/file-system.ts";
import { DEFAULT_SETTINGS } from "../../system/settings.ts";

export type Files = Record<string, Uint16Array>;

/** A copy of DEC's disk, with these files added to one account. */
export function diskWith(disk: Uint16Array, account: number, extension: number, files: Files): Uint16Array {
  const copy = new FileSystem(disk.slice());
  for (const [name, words] of Object.entries(files)) {
    const stored = copy.replace(account, packName(name), words, { date: DEFAULT_SETTINGS.date, extension });
    if (!stored.ok) throw new Error(`the probe ${name} cannot be put on DEC's disk (${stored.fault})`);
  }
  return copy.words;
}
