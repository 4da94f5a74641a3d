import { Break } from "../break-classes.ts";
import { charge } from "../executive/charge.ts";
import type { Kernel } from "../kernel.ts";

/** The classes of key that a break mask can name, by their bit, in the order in which DEC's Monitor tries them. */
const CLASSES: readonly (readonly [number, RegExp])[] = [
  [Break.letter, /[A-Z]/],
  [Break.digit, /[0-9]/],
  [Break.tab, /\t/],
  [Break.lineEnd, /[\n\v\f\r]/],
  [Break.punctuation, /[!-/:;]/],
  [Break.space, / /],
  [Break.relation, /[<-@]/],
  [Break.bracket, /[[-_]/],
  [Break.rubout, /\x7f/],
  [Break.altMode, /[}~]/],
  [Break.others, /./],
];

const CLASS_OF_KEY: readonly number[] = Array.from({ length: 128 }, (_, key) =>
  CLASSES.findIndex(([, keys]) => keys.test(String.fromCharCode(key))),
);

export function isBreak(kernel: Kernel, key: number, mask: number): boolean {
  if (mask & Break.everyKey) return true;
  charge(kernel, "terminals", "breakClassTried", CLASS_OF_KEY[key] + 1);
  return (mask & CLASSES[CLASS_OF_KEY[key]][0]) !== 0;
}
