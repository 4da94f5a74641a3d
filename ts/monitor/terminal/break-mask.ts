import { charge } from "../executive/charge.ts";
import type { Kernel } from "../kernel.ts";
import { EVERY_KEY_BREAKS } from "./line.ts";

/** The classes of key that a break mask can name, by their bit, in the order in which DEC's Monitor tries them. */
const CLASSES: readonly (readonly [number, RegExp])[] = [
  [0o2000, /[A-Z]/],
  [0o1000, /[0-9]/],
  [0o0400, /\t/],
  [0o0200, /[\n\v\f\r]/],
  [0o0100, /[!-/:;]/],
  [0o0040, / /],
  [0o0020, /[<-@]/],
  [0o0010, /[[-_]/],
  [0o0004, /\x7f/],
  [0o0002, /[}~]/],
  [0o0001, /./],
];

const CLASS_OF_KEY: readonly number[] = Array.from({ length: 128 }, (_, key) =>
  CLASSES.findIndex(([, keys]) => keys.test(String.fromCharCode(key))),
);

export function isBreak(kernel: Kernel, key: number, mask: number): boolean {
  if (mask & EVERY_KEY_BREAKS) return true;
  charge(kernel, "terminals", "breakClassTried", CLASS_OF_KEY[key] + 1);
  return (mask & CLASSES[CLASS_OF_KEY[key]][0]) !== 0;
}
