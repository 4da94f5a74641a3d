// The three-word number: 27 bits of fraction, then the sign, then 8 bits of exponent. Zero is all zeros.

export const NUMBER_WORDS = 3;
export const FRACTION_BITS = 27;
export const SIGN_BIT = 0o400;
export const EXPONENT_MASK = 0o377;
/** The bits of the third word that belong to the fraction. */
export const LOW_FRACTION_MASK = 0o7000;

const EXPONENT_BIAS = 0o200;
const WORD_VALUES = 0o10000;
/** The three words, read as one fraction. */
const ALL_BITS = 36;

export const LARGEST_NUMBER = (1 - 2 ** -FRACTION_BITS) * 2 ** (EXPONENT_MASK - EXPONENT_BIAS);
export const SMALLEST_NUMBER = 2 ** (-EXPONENT_BIAS - 1);

/** The power of two that brings a positive value to at least a half, and below one. */
function exponentOf(magnitude: number): number {
  const estimate = Math.floor(Math.log2(magnitude)) + 1;
  if (magnitude >= 2 ** estimate) return estimate + 1;
  return magnitude < 2 ** (estimate - 1) ? estimate - 1 : estimate;
}

function toFormat(value: number, toWhole: (units: number) => number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const unit = Math.max(2 ** (exponentOf(Math.abs(value)) - FRACTION_BITS), Number.MIN_VALUE);
  return Math.sign(value) * toWhole(Math.abs(value) / unit) * unit;
}

/** Rounds as the runtime does, halves away from zero, with no regard to the range. */
export function roundToFormat(value: number): number {
  return toFormat(value, Math.round);
}

/** Drops the bits that do not fit, with no regard to the range. */
export function chopToFormat(value: number): number {
  return toFormat(value, Math.floor);
}

export function isTooLarge(value: number): boolean {
  return roundToFormat(Math.abs(value)) > LARGEST_NUMBER;
}

/** Values beyond the range become the largest number, or zero. */
export function encodeNumber(value: number): [number, number, number] {
  const magnitude = Math.min(roundToFormat(Math.abs(value)), LARGEST_NUMBER);
  if (magnitude < SMALLEST_NUMBER) return [0, 0, 0];
  const exponent = exponentOf(magnitude);
  const bits = magnitude * 2 ** (ALL_BITS - exponent);
  return [
    Math.floor(bits / WORD_VALUES ** 2),
    Math.floor(bits / WORD_VALUES) % WORD_VALUES,
    (bits % WORD_VALUES) | (value < 0 ? SIGN_BIT : 0) | (exponent + EXPONENT_BIAS),
  ];
}

export function decodeNumber([high = 0, middle = 0, last = 0]: readonly number[]): number {
  const bits = (high * WORD_VALUES + middle) * WORD_VALUES + (last & LOW_FRACTION_MASK);
  const magnitude = bits * 2 ** ((last & EXPONENT_MASK) - EXPONENT_BIAS - ALL_BITS);
  return last & SIGN_BIT ? -magnitude : magnitude;
}
