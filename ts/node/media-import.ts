// Finds DEC's media among files that the user already has. They are known by their contents, whatever their names.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../formats/errors.ts";
import { causeOf } from "./host-files.ts";
import { isPublished, keep, type Medium } from "./media.ts";

const MAX_FOLDERS_DEEP = 20;

function isClone(folder: string): boolean {
  return existsSync(join(folder, ".git")) || ["HEAD", "objects"].every((name) => existsSync(join(folder, name)));
}

/** The pinned versions, whatever is checked out. */
function* blobsIn(clone: string, media: readonly Medium[]): Generator<Uint8Array> {
  // A partial clone would otherwise go to the network for what it lacks.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1" };
  for (const { commit, path } of media) {
    const { status, stdout } = spawnSync("git", ["cat-file", "blob", `${commit}:${path}`], { cwd: clone, env });
    if (status === 0) yield stdout;
  }
}

/** The contents of every file that has the size of one of the media. Links to folders are not followed. */
function* candidatesIn(path: string, media: readonly Medium[], depth: number): Generator<Uint8Array> {
  try {
    const stats = statSync(path);
    if (stats.isFile() && media.some(({ bytes }) => bytes === stats.size)) yield readFileSync(path);
    if (!stats.isDirectory() || depth > MAX_FOLDERS_DEEP) return;
    if (isClone(path)) yield* blobsIn(path, media);
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      const next = entry.isSymbolicLink() ? MAX_FOLDERS_DEEP + 1 : depth + 1;
      if (entry.name !== ".git") yield* candidatesIn(join(path, entry.name), media, next);
    }
  } catch (error) {
    // Only what the user named must be readable.
    if (depth === 0) throw new InputError(`cannot read ${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** Copies into the media folder what it finds in a file, a folder or a git clone, and gives the list. */
export function importMedia(path: string, media: readonly Medium[]): Medium[] {
  const found = new Set<Medium>();
  for (const bytes of candidatesIn(path, media, 0)) {
    const medium = media.find((listed) => !found.has(listed) && isPublished(listed, bytes));
    if (!medium) continue;
    keep(medium, bytes);
    found.add(medium);
  }
  return [...found];
}
