// Machine time is a bigint of nanoseconds.
export const MILLISECOND = 1_000_000n;
export const SECOND = 1000n * MILLISECOND;
export const HOUR = 3600n * SECOND;

export function fromSeconds(seconds: number): bigint {
  return BigInt(Math.round(seconds * Number(SECOND)));
}

export function toSeconds(nanoseconds: bigint): number {
  return Number(nanoseconds) / Number(SECOND);
}
