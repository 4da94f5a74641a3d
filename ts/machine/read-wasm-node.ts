import { readFile } from "node:fs/promises";

/** Node's `fetch` refuses `file:` addresses, so those are read from the disk. */
export function readWasm(source: string | URL | Request): Promise<Response | BufferSource> {
  const address = String(source);
  return address.startsWith("file:") ? readFile(new URL(address)) : fetch(source);
}
