import { InputError } from "../../formats/errors.ts";

/** An error loses its class on the way out of a worker, so the worker says which kind it was. */
export type Outcome<Result> = { result: Result } | { message: string; isBadInput: boolean };

export function outcomeOf<Result>(work: () => Result): Outcome<Result> {
  try {
    return { result: work() };
  } catch (error) {
    return { message: (error as Error).message, isBadInput: error instanceof InputError };
  }
}

export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if ("result" in outcome) return outcome.result;
  throw outcome.isBadInput ? new InputError(outcome.message) : new Error(outcome.message);
}
