// Apart from the rest of the format, so that telling a snapshot from a tape does not load a decompressor.
export const MAGIC = "TSS8SNAP";

/** True too of one that ends inside these first bytes. */
export function isSnapshot(file: Uint8Array): boolean {
  return file.length > 0 && MAGIC.startsWith(String.fromCharCode(...file.subarray(0, MAGIC.length)));
}
