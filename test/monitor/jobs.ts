// Running small programs of our own as users' jobs.
import { assembleOrThrow } from "../../ts/assembler/assemble.ts";
import { packName } from "../../ts/formats/names.ts";
import { FIELD_WORDS } from "../../ts/formats/words.ts";
import { LIBRARY_ACCOUNT } from "../../ts/fs/layout.ts";
import { draw, seededRandom } from "../../ts/lab/random.ts";
import type { System } from "../../ts/system/system.ts";
import type { User } from "../support/dialogue.ts";

export function store(system: System, account: number, name: string, words: ArrayLike<number>, protection?: number) {
  const stored = system.withFiles((files) => files.replace(account, packName(name), words, { date: 0, protection }));
  if (!stored.ok) throw new Error(`cannot store ${name}: ${stored.fault}`);
}

export function contents(system: System, account: number, name: string): number[] {
  return system.withFiles((files) => {
    const found = files.lookup(account, account, packName(name));
    const words = found.ok ? files.read(found.value.file) : found;
    if (!words.ok) throw new Error(`cannot read ${name}: ${words.fault}`);
    return [...words.value];
  });
}

/** The code and data of a program that reads a word of its own file, again and again. */
export const READ_FOR_EVER = ["CMA; DCA 102; TAD (777); DCA 103; TAD (100); RFILE; JMP 200", "0; 3"] as const;

/** Puts a program in the library. Its code is at 200, and `data` at 100. */
export function install(system: System, name: string, code: string, data = "") {
  const image = new Uint16Array(FIELD_WORDS);
  const source = `*0\nJMP I .+1\n200\n*100\n${data}\n*200\n${code}\n$`;
  for (const { address, word } of assembleOrThrow(source, name).words) image[address] = word;
  store(system, LIBRARY_ACCOUNT, name, image);
}

/** Runs the code, then a HLT, with no privilege. Gives what is printed after the command. */
export function run(user: User, code: string, data = ""): string {
  install(user.system, "T", `${code}\nHLT`, data);
  return reply(user, "RUN 2 T");
}

/** A command's answer, without its echo, blank lines or the prompt. */
export function reply(user: User, command: string): string {
  return user.type(`${command}\r`).replace(command, "").replace(/\.$/, "").trim().replace(/\n+/g, "\n");
}

export function examine(user: User, address: string, count = 1): string {
  return reply(user, `EXAMINE ${address} ${count}`);
}

export function accumulator(user: User): string {
  return /AC=(\d+)/.exec(reply(user, "WHERE"))![1];
}

/** `TSS8_FUZZ_SEEDS` asks for a longer search than the usual one. */
export function fuzzSeeds(usual: number): number[] {
  return Array.from({ length: Number(process.env.TSS8_FUZZ_SEEDS ?? usual) }, (_, seed) => seed);
}

export type Dice = ReturnType<typeof dice>;

export function dice(seed: number) {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(draw(random, [0, limit]));
  return { below, pick: <Item>(items: readonly Item[]) => items[below(items.length)] };
}
