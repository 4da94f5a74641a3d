// Callers in plain JavaScript have no compiler to check what they pass.
import { InputError } from "../formats/errors.ts";
import { CORE_WORDS } from "../formats/words.ts";

export type Bytes = Uint8Array | ArrayBuffer;

export function bytesOf(given: Bytes, what: string): Uint8Array {
  if (given instanceof ArrayBuffer) return new Uint8Array(given);
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  throw new InputError(`${what} must be bytes, such as a Uint8Array`);
}

export function checkTime(time: bigint): bigint {
  if (typeof time === "bigint" && time >= 0n) return time;
  throw new InputError(`a time is a bigint of nanoseconds, from 0n up, not ${time}`);
}

export function checkAddress(address: number): number {
  if (Number.isInteger(address) && address >= 0 && address < CORE_WORDS) return address;
  throw new InputError(`an address is a whole number from 0 to 0o77777, not ${address}`);
}

export function checkOptionNames(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new InputError(`there is no option called ${unknown}, only ${known.join(", ")}`);
}
