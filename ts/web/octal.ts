/** The Monitor numbers jobs and lines in octal, as it does words. */
export function octal(value: number, digits: number): string {
  return value.toString(8).padStart(digits, "0");
}

export function lineName(line: number): string {
  return `K${octal(line, 2)}`;
}
