// Finds, opens or makes the disk that a system runs on.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import envPaths from "env-paths";
import { InputError } from "../../formats/errors.ts";
import { packPassword } from "../../formats/names.ts";
import { quotaWordFor } from "../../fs/accounts.ts";
import { openImage } from "../../fs/check.ts";
import { FileSystem } from "../../fs/file-system.ts";
import { MAX_QUOTA } from "../../fs/layout.ts";
import { GUEST } from "../../fs/new-disk.ts";
import { newDisk } from "../../system/new-disk.ts";
import type { SystemSettings } from "../../system/settings.ts";
import { DiskFile, readDisk } from "../disk-file.ts";
import { causeOf, isSameFile } from "../host-files.ts";
import { DEC_DISK, mediumPath, readMedia } from "../media.ts";

export interface SiteDisk {
  readonly path: string;
  /** As the host has it. */
  readonly words: Uint16Array;
  /** For the user: where the disk is. */
  readonly description: string;
  /** False if changes last only as long as the process. */
  readonly isKept: boolean;
  commit(words: Uint16Array): void;
  close(): void;
}

const DEFAULT_NAMES = { hosted: "tss8.dsk", dec: "dec.dsk" } as const;

export function defaultDiskPath(monitor: SystemSettings["monitor"]): string {
  const folder = envPaths("tss8", { suffix: "" }).data;
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make the folder ${folder}: ${causeOf(error)}; name a disk with --disk`);
  }
  return join(folder, DEFAULT_NAMES[monitor]);
}

/** With `madeFor`, a missing disk is made to suit that Monitor. */
export function openSiteDisk(path: string, madeFor?: SystemSettings["monitor"]): SiteDisk {
  if (isSameFile(path, mediumPath(DEC_DISK))) {
    const description = `${path} (DEC's original, so changes are not kept)`;
    return { path, words: readDisk(path), description, isKept: false, commit() {}, close() {} };
  }
  const file = DiskFile.open(path, { create: madeFor && { hosted: newDisk, dec: copyOfDecDisk }[madeFor] });
  return {
    path,
    get words() {
      return file.words;
    },
    description: file.isNew ? `${path} (new)` : path,
    isKept: true,
    commit: (words) => void file.commit(words),
    close: () => file.close(),
  };
}

/** With the guest account, so that a newcomer logs in the same way on either Monitor. */
function copyOfDecDisk(): Uint16Array {
  const words = openImage(readMedia(DEC_DISK)[0]);
  new FileSystem(words).addAccount(GUEST.account, packPassword(GUEST.password), quotaWordFor(GUEST.account, MAX_QUOTA));
  return words;
}
