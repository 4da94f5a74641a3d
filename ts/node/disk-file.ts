// A disk as a file on the host: held by one process at a time, and changed only by replacing it whole.
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { MAX_IMAGE_BYTES, TRACK_WORDS, wordsToImage } from "../formats/disk-image.ts";
import { InputError, aboutFile } from "../formats/errors.ts";
import { DamagedDiskError, openImage } from "../fs/check.ts";
import { Track, fileAreaStart } from "../fs/layout.ts";
import { causeOf, readHostFile } from "./host-files.ts";

const MODE_BITS = 0o7777;
const MAX_LINKS = 40;

/** The words of a sound disk. It takes no lock: a commit is atomic, so a reader sees one whole image or the next. */
export function readDisk(path: string): Uint16Array {
  const bytes = readHostFile(path, MAX_IMAGE_BYTES);
  return aboutFile(path, () => {
    try {
      return openImage(bytes);
    } catch (error) {
      if (error instanceof DamagedDiskError) error.message += " (see `tss8 disk check --repair`)";
      throw error;
    }
  });
}

/**
 * The kernel's lock is on the file itself, so it ends with the process and leaves nothing behind. A commit locks the
 * new file before that takes the old one's name, so the name is never unlocked.
 */
export class DiskFile {
  private constructor(
    readonly path: string,
    /** With links followed, so that a commit replaces the file and not a link to it. */
    private readonly target: string,
    private descriptor: number | undefined,
    private committed: Uint16Array,
    /** Whether the file was made by this opening. */
    readonly isNew: boolean,
  ) {}

  /** With `create`, a missing disk is made from the words that it gives. */
  static open(path: string, { create }: { create?: () => Uint16Array } = {}): DiskFile {
    return explaining(`cannot open ${path}`, () => {
      const target = followLinks(path);
      const made = create && !fs.existsSync(target) ? DiskFile.make(path, target, create()) : undefined;
      if (made) return made;
      if (!fs.statSync(target).isFile()) throw new Error("it is not an ordinary file");
      return holding(lock(target, fs.constants.O_RDWR, path), (descriptor) => {
        const words = readDisk(path);
        fs.accessSync(dirname(target), fs.constants.W_OK);
        // What a process that was killed in the middle of a commit left.
        fs.rmSync(beside(target, "commit"), { force: true });
        return new DiskFile(path, target, descriptor, words, false);
      });
    });
  }

  /** Never replaces a file. */
  static create(path: string, words: Uint16Array): DiskFile {
    const made = explaining(`cannot create ${path}`, () => DiskFile.make(path, followLinks(path), words));
    if (!made) throw new InputError(`cannot create ${path}: it already exists`);
    return made;
  }

  /** Gives nothing if the file exists. The lock on the draft makes processes that create one disk take turns. */
  private static make(path: string, target: string, words: Uint16Array): DiskFile | undefined {
    const draft = beside(target, "new");
    return holding(lock(draft, fs.constants.O_RDWR | fs.constants.O_CREAT, path), (descriptor) => {
      if (fs.existsSync(target)) {
        fs.rmSync(draft);
        fs.closeSync(descriptor);
        return undefined;
      }
      install(descriptor, draft, target, words);
      syncFolder(target);
      return new DiskFile(path, target, descriptor, words.slice(), true);
    });
  }

  /** A copy of the disk as the file has it. */
  get words(): Uint16Array {
    return this.committed.slice();
  }

  /**
   * Makes the file hold these words, but for the swap tracks, and returns once that would survive a power cut. If it
   * throws, the file is as it was and the commit may be tried again. Gives false if there was nothing to change.
   */
  commit(words: Uint16Array): boolean {
    const held = this.descriptor;
    if (held === undefined) throw new Error(`${this.path} is closed`);
    const next = words.slice(0, this.committed.length);
    const swapStart = Track.firstSwap * TRACK_WORDS;
    next.set(this.committed.subarray(swapStart, fileAreaStart(this.committed)), swapStart);
    if (Buffer.from(next.buffer).equals(Buffer.from(this.committed.buffer))) return false;

    try {
      this.descriptor = this.replaceWith(next, fs.fstatSync(held));
    } catch (error) {
      throw new Error(`cannot save ${this.path}: ${causeOf(error)}; the file is as it was`, { cause: error });
    }
    this.committed = next;
    fs.closeSync(held);
    syncFolder(this.target);
    return true;
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  /** Gives the new file's descriptor. */
  private replaceWith(words: Uint16Array, old: fs.Stats): number {
    const draft = beside(this.target, "commit");
    fs.rmSync(draft, { force: true });
    const flags = fs.constants.O_RDWR | fs.constants.O_CREAT | fs.constants.O_EXCL;
    return holding(lock(draft, flags, this.path, old.mode), (descriptor) => {
      // Only root may give a file away, and some file systems have no owners or modes.
      ifPossible(() => fs.fchownSync(descriptor, old.uid, old.gid));
      ifPossible(() => fs.fchmodSync(descriptor, old.mode & MODE_BITS));
      install(descriptor, draft, this.target, words);
      return descriptor;
    });
  }
}

function beside(target: string, purpose: string): string {
  return join(dirname(target), `.${basename(target)}.${purpose}`);
}

/** Unlike `realpath`, it follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  let target = path;
  for (let links = 0; fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MAX_LINKS) throw new Error("its links form a loop");
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return join(fs.realpathSync(dirname(target)), basename(target));
}

/** Opens and locks the file that has this name now: its holder may replace it between the two steps. */
function lock(file: string, flags: number, diskName: string, mode?: number): number {
  const { tryLock } = createRequire(import.meta.url)("fs-native-extensions") as { tryLock(fd: number): boolean };
  for (;;) {
    const descriptor = fs.openSync(file, flags, mode);
    const isCurrent = holding(descriptor, () => {
      if (!tryLock(descriptor)) throw new InputError(`${diskName} is in use by another process`);
      return fs.statSync(file, { throwIfNoEntry: false })?.ino === fs.fstatSync(descriptor).ino;
    });
    if (isCurrent) return descriptor;
    fs.closeSync(descriptor);
  }
}

/** Fills the draft and gives it the target's name, or removes it. */
function install(descriptor: number, draft: string, target: string, words: Uint16Array): void {
  try {
    fs.ftruncateSync(descriptor);
    fs.writeFileSync(descriptor, wordsToImage(words));
    fs.fsyncSync(descriptor);
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Makes a rename durable, where the host lets a folder be synced. */
function syncFolder(file: string): void {
  ifPossible(() => {
    const descriptor = fs.openSync(dirname(file), "r");
    holding(descriptor, fs.fsyncSync);
    fs.closeSync(descriptor);
  });
}

/** Closes the descriptor if `use` fails. */
function holding<Result>(descriptor: number, use: (descriptor: number) => Result): Result {
  try {
    return use(descriptor);
  } catch (error) {
    fs.closeSync(descriptor);
    throw error;
  }
}

function ifPossible(action: () => void): void {
  try {
    action();
  } catch {
    // The commit is good without it.
  }
}

function explaining<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${what}: ${causeOf(error)}`, { cause: error });
  }
}
