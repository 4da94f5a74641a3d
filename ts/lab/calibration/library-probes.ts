// Times the work of DEC's library programs. Each cost is the difference between two runs that differ only in how much
// of that one kind of work they hold.
import { Extension, parseAccount } from "../../formats/names.ts";
import { FRAMES_PER_SEGMENT, packFrames, packText } from "../../formats/packed-text.ts";
import { writeBin } from "../../formats/paper-tape.ts";
import { octal } from "../../formats/words.ts";
import type { Costs } from "../../monitor/costs.ts";
import type { SystemOptions } from "../../system/system.ts";
import { DEFAULT_ACCOUNT } from "../dialogue.ts";
import { logIn, playSteps } from "../play.ts";
import { scratchSystem } from "../scratch-system.ts";
import { JobTimer } from "./job-timer.ts";
import { type Files, diskWith } from "./probe-disk.ts";

/** Types each of `keys` as a step, and gives the program's own time in the last. */
type Type = (...keys: string[]) => number;

const ACCOUNT = parseAccount(DEFAULT_ACCOUNT.split(" ")[0]) ?? 0;
/** Longer than any of these programs computes in silence. */
const QUIET_SECONDS = 5;
const STOP = "\x02S\r";
const LINES = 20;
const LINE = "THE QUICK BROWN FOX JUMPS OVER IT";

function repeated(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("");
}

/** One user, alone on a system whose disk has these files added. */
function sitDown(dec: SystemOptions, files: Files = {}): Type {
  const disk = diskWith(dec.disk, ACCOUNT, Extension.ASC, files);
  const system = scratchSystem({ ...dec, disk }, [DEFAULT_ACCOUNT]);
  logIn(system, 0, DEFAULT_ACCOUNT);
  const timer = new JobTimer(system.machine);
  return (...keys) =>
    keys.reduce((_, send) => {
      playSteps(system, [0], [{ send, quiet: QUIET_SECONDS }]);
      return timer.take();
    }, 0);
}

function editor(dec: SystemOptions): Partial<Costs> {
  const page = `${LINE}\n`.repeat(LINES);
  const type = sitDown(dec, { SHORT: packText(page), LONG: packText(page + page) });
  const [short, long] = ["SHORT", "LONG"].map((name) => ({
    read: type("R EDIT\r", `${name}\r`, "OUT\r", "R\r"),
    list: type("L\r"),
    write: type("E\r"),
  }));
  const emptyLine = type("R EDIT\r", "\r", "\r", "A\r", "\r");
  return {
    characterRead: (long.read - short.read) / page.length,
    characterListed: (long.list - short.list) / page.length,
    characterFiled: (long.write - short.write) / page.length,
    keyHandled: (type(`${LINE}\r`) - emptyLine) / LINE.length,
  };
}

/** A spread of the permanent symbols, since the time to find one depends on where it is in the table. */
const INSTRUCTIONS = ["AND", "TAD", "ISZ", "DCA", "JMS", "JMP", "CLA", "SZA", "KRB", "TLS"];
const ASSEMBLER_PASSES = 2;

function assembler(dec: SystemOptions): Partial<Costs> {
  const sources = {
    EMPTY: "",
    REMARK: `/${LINE}\n`.repeat(LINES),
    USES: repeated(LINES, (index) => `${INSTRUCTIONS[index % INSTRUCTIONS.length]}\n`),
    LABELS: repeated(INSTRUCTIONS.length, (index) => `L${INSTRUCTIONS[index]},\n`),
  };
  const type = sitDown(
    dec,
    Object.fromEntries(Object.entries(sources).map(([name, text]) => [name, packText(`${text}$\n`)])),
  );
  const time = (name: keyof typeof sources): number => type("R PALD\r", `${name}\r`, "OUT\r", "N\r");
  const assemblyBegun = time("EMPTY");
  const characterAssembled = (time("REMARK") - assemblyBegun) / ASSEMBLER_PASSES / sources.REMARK.length;
  const beyondText = (name: keyof typeof sources): number =>
    time(name) - assemblyBegun - ASSEMBLER_PASSES * sources[name].length * characterAssembled;
  const symbolFound = beyondText("USES") / ASSEMBLER_PASSES / LINES;
  const symbolListed = beyondText("LABELS") / INSTRUCTIONS.length - ASSEMBLER_PASSES * symbolFound;
  return { assemblyBegun, characterAssembled, symbolFound, symbolListed };
}

const LOADED_WORDS = 0o400;
const SEARCHED_WORDS = 0o4000;

function loaderAndDebugger(dec: SystemOptions): Partial<Costs> {
  const binary = (count: number): Uint16Array =>
    packFrames(writeBin(Array.from({ length: count }, (_, index) => ({ address: 0o200 + index, word: index }))));
  const type = sitDown(dec, { SHORT: binary(LOADED_WORDS), LONG: binary(2 * LOADED_WORDS) });
  const load = (name: string): number => type("R LOADER\r", `${name}\r`, "\r");
  const wordLoaded = (load("LONG") - load("SHORT")) / LOADED_WORDS;
  type("R LOADER\r", "SHORT\r", "D\r");
  // With a mask of 0, no word is 1.
  const search = (last: number): number => type("M", "0\n", "1\n", `${octal(last, 1)}\r`, "1W");
  return { wordLoaded, wordSearched: (search(1 + SEARCHED_WORDS) - search(1)) / SEARCHED_WORDS };
}

function utilities(dec: SystemOptions): Partial<Costs> {
  const segments = (count: number): Uint16Array => packText("X".repeat(count * FRAMES_PER_SEGMENT - 1));
  const type = sitDown(dec, { SHORT: segments(1), LONG: segments(2) });
  const perFrame = (output: string): number =>
    (type("LONG\r", `${output}\r`, "\r") - type("SHORT\r", `${output}\r`, "\r")) / FRAMES_PER_SEGMENT;
  type("R PIP\r");
  const pip = { frameMoved: perFrame(""), frameCopied: perFrame("OUT") };
  const fewer = type(STOP, "R CAT\r");
  type(...Array.from({ length: LINES }, (_, index) => `CREATE F${index}\r`));
  return { ...pip, reportLine: (type("R CAT\r") - fewer) / LINES };
}

const STATEMENT = "LET A=B*C+D";

/** BASIC stands for all three languages: FOCAL has no compiler, and DEC's disk lacks FORTRAN's. */
function languages(dec: SystemOptions): Partial<Costs> {
  const type = sitDown(dec);
  type("R BASIC\r", "NEW\r", "PROBE\r", "1 STOP\r", "100 END\r");
  const fewer = type("RUN\r");
  const edits = Array.from({ length: LINES }, (_, index) => type(`${10 + index} ${STATEMENT}\r`));
  const characterCompiled = (type("RUN\r") - fewer) / LINES / ` ${STATEMENT}`.length;

  type("DELETE 1,99\r", "1 LET X=SQR(2)\r", `2 FOR I=1 TO ${LINES}\r`, "4 NEXT I\r");
  const perTurn = (statement: string): number => type(`3 ${statement}\r`, "RUN\r") / LINES;
  const emptyLine = perTurn("PRINT");
  const characterWritten = (perTurn(`PRINT "${LINE}"`) - emptyLine) / LINE.length;
  const numberPrinted = perTurn("PRINT X") - emptyLine;

  type("3 INPUT X,Y\r", "RUN\r");
  const twoNumbers = type("1.414214,1.414214\r");
  const numberRead = twoNumbers - type("\x03", "3 INPUT X\r", "RUN\r", "1.414214\r");
  const programLineEdited = edits.reduce((sum, time) => sum + time) / LINES;
  return { programLineEdited, characterCompiled, characterWritten, numberPrinted, numberRead };
}

/** `dec` describes a system on DEC's Monitor, with DEC's library. */
export function measureLibrary(dec: SystemOptions): Partial<Costs> {
  const costs = [editor, assembler, loaderAndDebugger, utilities, languages].flatMap((probe) =>
    Object.entries(probe(dec)),
  );
  return Object.fromEntries(costs.map(([name, nanoseconds]) => [name, Math.round(nanoseconds)]));
}
