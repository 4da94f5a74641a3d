// Keeps mounted tapes and the host's files in step.
import { appendFileSync, existsSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { DECTAPE_IMAGE_BYTES, DECTAPE_WORDS, readDectapeImage, writeDectapeImage } from "../formats/dectape-image.ts";
import { InputError, aboutFile } from "../formats/errors.ts";
import { decodeText, requireAscii } from "../formats/host-text.ts";
import { textToFrames } from "../formats/packed-text.ts";
import { MAX_TAPE_BYTES } from "../formats/paper-tape.ts";
import { SIMH_SIGNATURE_BYTES } from "../formats/simh-signature.ts";
import type { Drives } from "../system/drives.ts";
import type { Drive, Tape } from "../system/system.ts";
import { causeOf, isSameFile, readHostFile, writeHostFile } from "./host-files.ts";
import { mediaManifest, mediumPath } from "./media.ts";

export interface Mount {
  drive: Drive;
  path: string;
  /** For a DECtape: it cannot be written. */
  locked: boolean;
}

/** Such a file goes into the reader as a Teletype would have punched it. Any other goes in byte for byte. */
const TEXT_EXTENSIONS = [".txt", ".asc", ".bas", ".pal", ".fcl", ".foc", ".ft", ".for"];

export function parseDrive(text: string): Drive {
  const name = text.toLowerCase();
  if (name === "reader" || name === "punch") return name;
  const unit = /^(?:d|dt|dectape)?([0-7])$/.exec(name)?.[1];
  if (unit === undefined) throw new InputError("the drive must be reader, punch, or a DECtape unit from 0 to 7");
  return Number(unit);
}

export class HostTapes {
  private list: Mount[] = [];

  /** `restored` were mounted when the system's snapshot was taken. */
  constructor(
    private readonly system: Drives,
    private readonly diskPath: string,
    restored: readonly Mount[],
  ) {
    for (const mount of restored) {
      // A tape that is as it was stays where it had wound to. If its file has changed, the file wins.
      if (typeof mount.drive === "number" && !this.isOnDrive(mount.drive, mount.path)) this.mount(mount);
      else this.list.push(mount);
    }
  }

  get mounts(): readonly Mount[] {
    return this.list;
  }

  /** Takes the place of the drive's earlier tape, unless the new one is refused. */
  mount(request: Mount): void {
    const mount = { ...request, path: resolve(request.path) };
    this.commit();
    this.refuseClash(mount);
    const tape = load(mount);
    this.unmount(mount.drive);
    if (tape) this.system.mountTape(tape);
    this.list.push(mount);
  }

  unmount(drive: Drive): void {
    this.commit();
    this.system.unmountTape(drive);
    this.list = this.list.filter((mount) => mount.drive !== drive);
  }

  /** Stores what has been punched, or written on a DECtape. */
  commit(): void {
    const { punch, dectapes } = this.system.machine;
    for (const { drive, path } of this.list) {
      if (drive === "punch" && punch.length > 0) append(path, punch.take());
      if (typeof drive === "number" && dectapes[drive].written) {
        writeHostFile(path, writeDectapeImage(dectapes[drive].words));
        dectapes[drive].forgetWrites();
      }
    }
  }

  describe(): string {
    const rows = this.list.map(({ drive, path, locked }) => `${nameOf(drive)}: ${path}${locked ? " (locked)" : ""}`);
    return rows.sort().join("\n") || "No tape is mounted.";
  }

  private isOnDrive(unit: number, path: string): boolean {
    const { words } = this.system.machine.dectapes[unit];
    return existsSync(path) && readDectape(path).every((word, at) => word === words[at]);
  }

  /** A file that is written must have no other use. */
  private refuseClash(mount: Mount): void {
    const isWritten = ({ drive, locked }: Mount): boolean => drive !== "reader" && !locked;
    const other = this.list.find(
      (other) =>
        other.drive !== mount.drive && (isWritten(other) || isWritten(mount)) && isSameFile(other.path, mount.path),
    );
    if (other) throw new InputError(`${mount.path} is already on ${nameOf(other.drive)}`);
    if (isSameFile(mount.path, this.diskPath)) throw new InputError(`${mount.path} is the system's disk`);
    if (isWritten(mount) && mediaManifest().some(({ name }) => isSameFile(mount.path, mediumPath(name)))) {
      throw new InputError(`${mount.path} is one of DEC's originals, which are never written`);
    }
  }
}

function nameOf(drive: Drive): string {
  return typeof drive === "number" ? `DECtape ${drive}` : `the ${drive}`;
}

/** Makes a missing file, so that one that cannot be made is refused now. The punch has its own blank tape. */
function load({ drive, path, locked }: Mount): Tape | undefined {
  if (drive === "reader") return { drive, frames: readFrames(path) };
  if (drive === "punch") return void append(path, new Uint8Array());
  if (!locked && !existsSync(path)) writeHostFile(path, writeDectapeImage(new Uint16Array(DECTAPE_WORDS)));
  return { drive, words: readDectape(path), locked };
}

function readFrames(path: string): Uint8Array {
  const bytes = readHostFile(path, MAX_TAPE_BYTES);
  if (!TEXT_EXTENSIONS.includes(extname(path).toLowerCase())) return bytes;
  return aboutFile(path, () => textToFrames(requireAscii(decodeText(bytes))));
}

function readDectape(path: string): Uint16Array {
  const bytes = readHostFile(path, DECTAPE_IMAGE_BYTES + SIMH_SIGNATURE_BYTES);
  return aboutFile(path, () => readDectapeImage(bytes));
}

/** The punch runs out of tape at the limit, so that no user can fill the host's disk. */
function append(path: string, frames: Uint8Array): void {
  try {
    const room = MAX_TAPE_BYTES - (statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    appendFileSync(path, frames.subarray(0, Math.max(room, 0)));
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}
