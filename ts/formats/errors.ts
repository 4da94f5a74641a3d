/** What the user brought or asked for is wrong. The message names the cause in one line. */
export class InputError extends Error {
  override name = "InputError";
}
