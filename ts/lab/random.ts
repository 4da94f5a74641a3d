// Seeded random numbers whose whole state is one integer, and which are the same on every host.
import type { Span } from "./script.ts";

export interface Random {
  state: number;
}

const GOLDEN_RATIO = 0x9e3779b9;

/** Each `stream` of one seed is a sequence of its own. */
export function seededRandom(seed: number, stream = 0): Random {
  return { state: scramble(scramble(seed + GOLDEN_RATIO) + stream) };
}

/** From 0 up to, but not including, 1. */
export function nextFraction(random: Random): number {
  random.state = (random.state + GOLDEN_RATIO) >>> 0;
  return scramble(random.state) / 2 ** 32;
}

export function draw(random: Random, [least, most]: Span): number {
  return least + (most - least) * nextFraction(random);
}

/** The finishing step of MurmurHash3: every bit of the input stirs every bit of the result. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
