// Decides, each time that the core asks about a field, whether to sample it, translate it or leave it alone.
import { Budget, COST_OF_REVIEW, type Policy, THRIFTY, type Usage, earningsOf, wouldGain } from "./budget.ts";
import type { Sample } from "./history.ts";
import { type Program, Programs } from "./programs.ts";
import type { Target } from "./target.ts";
import { type Translation, translate } from "./translate.ts";

/** One field of one machine. */
export interface Field {
  target: Target;
  isFieldZero: boolean;
  words: Int32Array;
  sample: Sample;
  /** What the last review found and decided. */
  verdict?: Verdict;
}

export interface Verdict {
  program?: Program;
  translation?: Translation;
  /** The field is left to the plain interpreter, and no sample is taken. */
  resting: boolean;
  /** How many instructions may be interpreted before the next review. */
  patience: number;
}

/** Around each event a few instructions are interpreted, however good the translation. */
const UNAVOIDABLE_SHARE = 1 / 64;

/** A translation that loses time counts as so many more attempts, so that the next is long in coming. */
const ATTEMPTS_FORFEITED = 6;

export class Translator {
  readonly programs = new Programs();
  /** How many translations have been made, and how many could not be. */
  made = 0;
  failed = 0;
  readonly #budget: Budget;

  constructor(readonly policy: Readonly<Policy> = THRIFTY) {
    this.#budget = new Budget(policy);
  }

  /** `installed` is false if the field has changed under the last verdict's translation, or there was none. */
  review(field: Field, installed: boolean, usage: Usage): Verdict {
    const { program: last, translation: lastTranslation } = field.verdict ?? {};
    const { sample, rest, backOff, reckless } = this.policy;
    this.#learn(field, usage);
    if (!this.#budget.pay(COST_OF_REVIEW)) return { resting: true, patience: rest };

    const kind = `${field.target.key} ${field.isFieldZero}`;
    const program = installed && last ? last : this.programs.find(field.words, kind);
    const cost = this.#budget.costOfTranslating(program.history.size, this.made === 0);
    const isDue = this.#isDue(program, cost);
    if (isDue && !reckless && !wouldGain(program.history.lately)) program.attempts++;
    else if (isDue && this.#budget.pay(cost)) this.#translate(program, field);
    if ((installed && program.translation && program.translation === lastTranslation) || program.fits(field.words)) {
      return { program, translation: program.translation, resting: false, patience: sample };
    }
    // Sampling slows the interpreter, so it is done only now and then, and not while saving up for a translation.
    const resting = isDue || program.sampled * backOff ** program.attempts >= (program.heat * sample) / rest;
    return { program, resting, patience: resting ? rest : sample };
  }

  /** Takes in what has happened since the last review. */
  #learn({ verdict, sample }: Field, usage: Usage): void {
    const { resting = true, program, translation } = verdict ?? {};
    const earnings = earningsOf(usage, resting);
    this.#budget.add(earnings);
    if (!program) return;
    program.heat = Math.max(program.heat + usage.interpreted - usage.translated * UNAVOIDABLE_SHARE, 0);
    if (resting) return;
    program.history.absorb(sample);
    program.sampled += usage.interpreted;
    if (!translation || translation !== program.translation) return;
    program.balance += earnings;
    if (program.balance < -this.policy.mostLoss * this.#budget.costOfTranslating(program.history.size, false)) {
      program.translation = undefined;
      program.attempts += ATTEMPTS_FORFEITED;
    }
  }

  #isDue({ history, heat, attempts, discoveriesTranslated }: Program, cost: number): boolean {
    return heat >= cost * this.policy.backOff ** attempts && history.discoveries > discoveriesTranslated;
  }

  #translate(program: Program, { words, isFieldZero, target }: Field): void {
    program.attempts++;
    program.discoveriesTranslated = program.history.discoveries;
    program.heat = program.sampled = program.balance = 0;
    try {
      this.programs.keep(program, translate(words, isFieldZero, program.history, target));
      this.made++;
    } catch {
      // The host may refuse to compile, or run out of room. The interpreter gives the same results.
      this.failed++;
    }
  }
}
