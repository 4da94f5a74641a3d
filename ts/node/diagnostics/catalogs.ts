// Finds catalogs, and the programs that they name, among the host's files.
import { existsSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { assembleOrThrow } from "../../assembler/assemble.ts";
import { InputError, aboutFile } from "../../formats/errors.ts";
import { MAX_TAPE_BYTES, readTape } from "../../formats/paper-tape.ts";
import { type Diagnostic, parseCatalog } from "../../lab/diagnostics/catalog.ts";
import type { Program } from "../bare/program.ts";
import { readHostFile, readHostText } from "../host-files.ts";
import { mediaFolder, mediaManifest, missingMessage } from "../media.ts";

export interface Listed extends Diagnostic {
  /** The catalog's. */
  folder: string;
}

export const SHIPPED_CATALOGS = ["own", "dec"];

export function readCatalog(nameOrPath: string): Listed[] {
  const shipped = SHIPPED_CATALOGS.includes(nameOrPath);
  const path = shipped
    ? fileURLToPath(new URL(`../../../fixtures/diagnostics/${nameOrPath}.json`, import.meta.url))
    : nameOrPath;
  const diagnostics = parseCatalog(path, readHostText(path, { keepPunctuation: true }));
  return diagnostics.map((diagnostic) => ({ ...diagnostic, folder: dirname(path) }));
}

/** In the order of the names. Case does not count, and `*` at the end of a name stands for anything. */
export function chooseNamed(listed: Listed[], names: string[]): Listed[] {
  const chosen = names.flatMap((given) => {
    const wanted = given.toLowerCase();
    const found = listed.filter(({ name }) =>
      wanted.endsWith("*") ? name.toLowerCase().startsWith(wanted.slice(0, -1)) : name.toLowerCase() === wanted,
    );
    if (found.length === 0) throw new InputError(`no diagnostic is named ${given}: \`tss8 diag --list\` names them`);
    return found;
  });
  return [...new Set(chosen)];
}

/** A file is looked for beside its catalog, and then among DEC's media. */
function locate(file: string, folder: string): string | undefined {
  return [folder, mediaFolder()].map((place) => resolve(place, file)).find(existsSync);
}

export function missingFiles({ before, file, folder }: Listed): string[] {
  return [...before, file].filter((name) => !locate(name, folder));
}

export function howToGet(file: string): string {
  const isPublished = mediaManifest().some(({ name }) => name === file);
  return isPublished ? missingMessage(file) : `${file} is neither beside its catalog nor in ${mediaFolder()}`;
}

export function programOf({ before, file, format, folder }: Listed): Program {
  const pathOf = (name: string): string => locate(name, folder) ?? name;
  const path = pathOf(file);
  if (format === "pal" || (!format && extname(file).toLowerCase() === ".pal")) {
    const source = [...before, file].map((name) => readHostText(pathOf(name))).join("");
    const { words, symbols } = assembleOrThrow(source, [...before, path].join(" + "));
    return { words, symbols };
  }
  const bytes = readHostFile(path, MAX_TAPE_BYTES);
  return { words: aboutFile(path, () => readTape(bytes, format)).words, symbols: [] };
}
