/** The Monitor numbers jobs and lines in octal, as it does words. */
export function octal(value: number, digits: number): string {
  return value.toString(8).padStart(digits, "0");
}
