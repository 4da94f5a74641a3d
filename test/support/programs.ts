// Small programs that work a line hard, and disks that hold them. They run on either Monitor and need no library.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import { imageToWords, wordsToImage } from "../../ts/formats/disk-image.ts";
import { Extension, packPassword } from "../../ts/formats/names.ts";
import { loadedImage } from "../../ts/formats/paper-tape.ts";
import { quotaWordFor } from "../../ts/fs/accounts.ts";
import { FileSystem } from "../../ts/fs/file-system.ts";
import { LIBRARY_ACCOUNT, MAX_QUOTA } from "../../ts/fs/layout.ts";
import { GUEST } from "../../ts/fs/new-disk.ts";
import { DEC_DISK } from "../../ts/node/media.ts";
import { MAX_LINES, type SystemSettings } from "../../ts/system/settings.ts";
import { smallDisk } from "./disks.ts";
import { HAS_DEC_SYSTEM, readMedia, scratchFolder } from "./host.ts";
import { writeWords } from "./user-files.ts";

export type MonitorName = SystemSettings["monitor"];

/** For `describe.each` with `describe.skipIf`, so that DEC's Monitor is skipped visibly. */
export const MONITORS = [
  { monitor: "hosted", missing: false },
  { monitor: "dec", missing: !HAS_DEC_SYSTEM },
] as const;

export const LOGIN = "LOGIN 1234 ABCD\r";
export const LOGGED_IN = /JOB.*\n\.$/s;
export const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Each starts at START, and at CTRL/C prints `!` and halts. */
const PROGRAMS = {
  /** Prints what it reads, with no echo. After each line it computes for a while, and then throws type-ahead away. */
  PARROT: `
START,  KSF; JMP .-1; KRB; TLS
        TAD (-215); SZA CLA; JMP START
        ISZ COUNT; JMP .-1; ISZ COUNT; JMP .-1
        TAD (2000); SBC; JMP START`,
  /** Never reads or prints. */
  SPIN: "START, JMP .",
  /** Prints the alphabet for ever. */
  BABBLE: `
START,  CLA; TAD (-32); DCA COUNT
NEXT,   TAD COUNT; TAD (333); TLS; CLA; ISZ COUNT; JMP NEXT; JMP START`,
  /** Makes a file of its own again and again, and lengthens it. */
  CHURN: `
START,  USE; TAD (4120); DCA NAME
AGAIN,  TAD (NAME); CRF; CLA; TAD (FILE); OPEN; CLA; TAD (MORE); EXT; CLA; TAD (4000); CLOS; JMP AGAIN
FILE,   0; 0
NAME,   0; 0; 0
MORE,   0; 3`,
  /** Punches what the reader has, up to a full stop, and prints it too. */
  REPUN: `
START,  CLA; RRB; PLS; TLS; AND (177); TAD (-56); SZA CLA; JMP START; HLT`,
};

function coreImage(body: string): Uint16Array {
  const source = `*0\nJMP I (BEGIN)\n*200\nBEGIN, TAD (STOP); SRA\n${body}\nSTOP, TAD (241); TLS; HLT\nCOUNT, 0\n$`;
  return loadedImage(assembleOrThrow(source, "test program").words, 0o400);
}

/** With the guest account, and the programs in the library. */
export function diskWithPrograms(monitor: MonitorName = "hosted"): Uint16Array {
  const files = new FileSystem(monitor === "dec" ? imageToWords(readMedia(DEC_DISK)) : smallDisk(MAX_LINES.hosted));
  files.addAccount(GUEST.account, packPassword(GUEST.password), quotaWordFor(GUEST.account, MAX_QUOTA));
  for (const [name, body] of Object.entries(PROGRAMS)) {
    writeWords(files, name, coreImage(body), Extension.SAV, LIBRARY_ACCOUNT);
  }
  return files.words;
}

/** The path of such a disk, in a folder of its own. */
export function diskFileWithPrograms(monitor?: MonitorName): string {
  const path = join(scratchFolder(), "test.dsk");
  writeFileSync(path, wordsToImage(diskWithPrograms(monitor)));
  return path;
}

/** Numbered lines, each ending in CR. One in fifty is longer than the Monitor's buffer. */
export function pastedLines(count: number): string {
  return Array.from({ length: count }, (_, line) => `${line} ${line % 50 === 5 ? ALPHABET.repeat(4) : "PRINT"}\r`).join(
    "",
  );
}

export function guestFiles(disk: Uint16Array): string[] {
  const listed = new FileSystem(disk).list(GUEST.account);
  return listed.ok ? listed.value.map(({ name }) => name) : [];
}
