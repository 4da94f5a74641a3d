// Keeps the translator from costing much more than it saves. All is reckoned in the time that the plain interpreter
// takes over one instruction, about 3 ns, so no decision depends on the host's clock.

export interface Policy {
  /** What may be spent before anything has been earned, and the most that can be saved up. */
  allowance: number;
  mostCredit: number;
  /** What a translation costs: a fixed part, and a part for each instruction. */
  translation: number;
  translationPerWord: number;
  /** A program must have been interpreted for its translation's cost, times this for each earlier attempt. */
  backOff: number;
  /** How many instructions are sampled at a time, and how many are run in between. */
  sample: number;
  rest: number;
}

export const THRIFTY: Readonly<Policy> = {
  allowance: 6_000_000,
  mostCredit: 200_000_000,
  translation: 400_000,
  translationPerWord: 4_000,
  backOff: 2,
  sample: 30_000,
  rest: 400_000,
};

/** What each of these adds to the credit. */
const EARNINGS = {
  /** The share of the interpreter's time that may be risked. */
  rested: 0.07,
  translated: 0.4,
  sampled: -0.4,
  entry: -3,
  /** Reading a sample, however short. */
  sample: -2_500,
};

/** Finding which program a field holds. */
export const COST_OF_REVIEW = 500;

export interface Usage {
  translated: number;
  entries: number;
  interpreted: number;
}

export class Budget {
  #credit: number;

  constructor(readonly policy: Readonly<Policy>) {
    this.#credit = policy.allowance;
  }

  record({ translated, entries, interpreted }: Usage, wasResting: boolean): void {
    const earned =
      (wasResting ? interpreted * EARNINGS.rested : interpreted * EARNINGS.sampled + EARNINGS.sample) +
      translated * EARNINGS.translated +
      entries * EARNINGS.entry;
    this.#credit = Math.min(this.#credit + earned, this.policy.mostCredit);
  }

  /** False, with nothing paid, if there is not enough. */
  pay(cost: number): boolean {
    if (this.#credit < cost) return false;
    this.#credit -= cost;
    return true;
  }

  costOfTranslating(words: number): number {
    return this.policy.translation + words * this.policy.translationPerWord;
  }
}
