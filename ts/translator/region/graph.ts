// The region of a program that is translated, as blocks of instructions and the ways between them.

/** One instruction. */
export interface Step {
  kind: "step";
  address: number;
  word: number;
  /** It stands for its whole family: the rest of its bits are read when it is reached. */
  varies: boolean;
  /** For a test that always goes one way: whether it skips. The translation is left if it would go the other. */
  skips?: boolean;
}

/** A test and its two short ways, which meet again. Both are computed, so the host has no branch to mispredict. */
export interface Choice {
  kind: "choice";
  test: Step;
  skipped: Step[];
  wentOn: Step[];
}

export type Ending =
  | { kind: "goto" }
  /** To the first successor if the test skips, and otherwise to the second. */
  | { kind: "test"; step: Step }
  /** A jump whose target is known only when it runs. The successors are the likely ones. */
  | { kind: "computed"; step: Step }
  /** The word at `address` is patched. Each successor starts with one of the instructions that it has held. */
  | { kind: "patched"; address: number; variants: Step[] }
  /** Back to the interpreter. */
  | { kind: "leave"; address: number };

export interface Block {
  address: number;
  body: (Step | Choice)[];
  ending: Ending;
  successors: Block[];
  /** How many ways lead here, counting that from the interpreter. */
  ways: number;
}

export interface Region {
  /** Where the interpreter and computed jumps come in. Every block can be reached from these. */
  roots: Block[];
}

/** Every instruction in a block, whether or not it will be run. */
export function stepsOf({ body, ending }: Block): Step[] {
  const steps: Step[] = [];
  for (const item of body) {
    if (item.kind === "step") steps.push(item);
    else steps.push(item.test, ...item.skipped, ...item.wentOn);
  }
  if ("step" in ending) steps.push(ending.step);
  return steps;
}
