// What the disk commands share: opening the file system.
import { FileSystem } from "../../../fs/file-system.ts";
import { DiskFile, readDisk } from "../../disk-file.ts";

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
