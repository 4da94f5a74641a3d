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

/** `hh:mm:ss` */
export function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** The Monitor's clock ticks in tenths of a second. */
export const TICKS_PER_SECOND = 10;
export const TICKS_PER_DAY = 24 * 3600 * TICKS_PER_SECOND;
