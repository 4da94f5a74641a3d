/** What the user brought or asked for is wrong. The message names the cause in one line. */
export class InputError extends Error {
  override name = "InputError";
}

/** Runs `parse`, and puts the file's name before any complaint that it makes. */
export function aboutFile<Result>(path: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${path}: ${error.message}`, { cause: error });
    throw error;
  }
}

/** A snapshot's data is not checked field by field, so any fault in taking it up is put down to the snapshot. */
export function restoring<Result>(what: "machine" | "system", restore: () => Result): Result {
  try {
    return restore();
  } catch (cause) {
    throw cause instanceof InputError ? cause : new InputError(`the snapshot is not of a whole ${what}`, { cause });
  }
}
