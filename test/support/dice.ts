// Repeatable choices, for tests that make up their own programs and sessions.
import { draw, seededRandom } from "../../ts/lab/random.ts";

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
