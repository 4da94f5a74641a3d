import { readFile } from "node:fs/promises";

/** Node's `fetch` refuses `file:` addresses, so those are read from the disk. */
export function readWasm(source: string | URL | Request): Promise<Response | BufferSource> {
  const isFile = !(source instanceof Request) && String(source).startsWith("file:");
  return isFile ? readFile(new URL(source)) : fetch(source);
}
