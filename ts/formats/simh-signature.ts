// Later versions of SIMH add a block about themselves to the end of a disk or DECtape image.

export const SIMH_SIGNATURE_BYTES = 512;
const SIMH_SIGNATURE = "simh";

export function withoutSimhSignature(bytes: Uint8Array): Uint8Array {
  const start = bytes.length - SIMH_SIGNATURE_BYTES;
  const isSigned = start >= 0 && [...SIMH_SIGNATURE].every((letter, at) => bytes[start + at] === letter.charCodeAt(0));
  return isSigned ? bytes.subarray(0, start) : bytes;
}
