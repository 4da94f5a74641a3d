// The file that holds a running system's state.
//
//   header  "TSS8SNAP", then four little-endian 32-bit words: version, stored size, body size, CRC-32 of the rest
//   body    (deflated) a 32-bit length, that much UTF-8 JSON, then the bytes of every typed array, little-endian
//
// In the JSON, a value that JSON cannot hold is an object with the key "$".
import { Inflate, deflateSync } from "fflate";
import { InputError } from "./errors.ts";
import { MAGIC, isSnapshot } from "./snapshot-magic.ts";

export const SNAPSHOT_VERSION = 1;
/** Both the file and its unpacked body must fit. A 24-user system with eight DECtapes is about a fortieth of it. */
export const MAX_SNAPSHOT_BYTES = 256 * 2 ** 20;
const MAX_DEPTH = 400;

const Header = { version: 8, storedSize: 12, bodySize: 16, checksum: 20, length: 24 } as const;
const LENGTH_BYTES = 4;
/** Deflate expands at most a thousandfold, so feeding it this much at a time bounds what a lying header can cost. */
const INFLATE_CHUNK = 16_384;

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
} as const;
type ArrayName = keyof typeof TYPED_ARRAYS;

type Tagged =
  | { $: "undefined" }
  | { $: "bigint" | "number"; text: string }
  | { $: "object"; entries: [string, unknown][] }
  | { $: ArrayName; offset: number; bytes: number };

/** `kind` says what the data is the state of, so that one kind of snapshot is never taken for another. */
export function encodeSnapshot(kind: string, data: unknown): Uint8Array {
  const arrays: ArrayStore = { parts: [], size: 0 };
  const json = new TextEncoder().encode(JSON.stringify({ kind, data: toJson(data, arrays, 0) }));
  const body = concatenate([new Uint8Array(LENGTH_BYTES), json, ...arrays.parts]);
  view(body).setUint32(0, json.length, true);

  const stored = deflateSync(body, { level: 3 });
  const file = concatenate([new TextEncoder().encode(MAGIC.padEnd(Header.length, "\0")), stored]);
  view(file).setUint32(Header.version, SNAPSHOT_VERSION, true);
  view(file).setUint32(Header.storedSize, stored.length, true);
  view(file).setUint32(Header.bodySize, body.length, true);
  view(file).setUint32(Header.checksum, checksum(file), true);
  return file;
}

/** The data that `encodeSnapshot` was given. */
export function decodeSnapshot<Data>(file: Uint8Array, kind: string): Data {
  const snapshot = openSnapshot(file);
  if (snapshot.kind !== kind) throw new InputError(`this is a snapshot of a ${snapshot.kind}, not of a ${kind}`);
  return snapshot.data as Data;
}

/** For a caller that takes several kinds. */
export function openSnapshot(file: Uint8Array): { kind: string; data: unknown } {
  checkHeader(file);
  try {
    const body = inflate(file.subarray(Header.length), view(file).getUint32(Header.bodySize, true));
    const jsonEnd = LENGTH_BYTES + view(body).getUint32(0, true);
    const { kind, data } = JSON.parse(new TextDecoder().decode(body.subarray(LENGTH_BYTES, jsonEnd)));
    if (typeof kind !== "string" || !/^[\w -]{1,40}$/.test(kind)) throw new Error("no kind");
    return { kind, data: fromJson(data, { bytes: body.subarray(jsonEnd), used: 0 }, 0) };
  } catch (cause) {
    throw new InputError("the snapshot is corrupt: its contents cannot be unpacked", { cause });
  }
}

function checkHeader(file: Uint8Array): void {
  if (!isSnapshot(file)) throw new InputError(file.length ? "not a tss8 snapshot" : "the snapshot is empty");
  if (file.length < Header.length) throw new InputError("the snapshot is truncated: it ends inside its header");
  const field = (offset: number): number => view(file).getUint32(offset, true);

  const version = field(Header.version);
  if (version > SNAPSHOT_VERSION) {
    throw new InputError(
      `the snapshot has version ${version} and needs a newer tss8; this one reads ${SNAPSHOT_VERSION}`,
    );
  }
  const size = Header.length + field(Header.storedSize);
  if (file.length < size) throw new InputError(`the snapshot is truncated: it has ${file.length} of ${size} bytes`);
  if (Math.max(file.length, field(Header.bodySize)) > MAX_SNAPSHOT_BYTES) {
    throw new InputError(`the snapshot is corrupt or too large: the limit is ${MAX_SNAPSHOT_BYTES / 2 ** 20} MB`);
  }
  if (field(Header.checksum) !== checksum(file)) throw new InputError("the snapshot is corrupt: wrong checksum");
}

function inflate(stored: Uint8Array, size: number): Uint8Array {
  const body = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((part) => {
    body.set(part, filled); // Throws beyond the stated size.
    filled += part.length;
  });
  for (let at = 0; at < stored.length; at += INFLATE_CHUNK) {
    inflater.push(stored.subarray(at, at + INFLATE_CHUNK), at + INFLATE_CHUNK >= stored.length);
  }
  if (filled !== size) throw new Error("short body");
  return body;
}

interface ArrayStore {
  parts: Uint8Array[];
  size: number;
}

function toJson(value: unknown, arrays: ArrayStore, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new Error("a snapshot cannot hold data that is circular or nested so deeply");
  if (value === undefined) return { $: "undefined" };
  if (typeof value === "bigint") return { $: "bigint", text: String(value) };
  if (Object.is(value, -0)) return { $: "number", text: "-0" };
  if (typeof value === "number") return Number.isFinite(value) ? value : { $: "number", text: String(value) };
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (Array.isArray(value)) return Array.from(value, (item) => toJson(item, arrays, depth + 1));
  if (ArrayBuffer.isView(value)) return storeArray(value, arrays);
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    throw new Error(`a snapshot holds only plain data, not a ${value.constructor.name}`);
  }
  const entries = Object.entries(value).map(([key, item]) => [key, toJson(item, arrays, depth + 1)]);
  return Object.hasOwn(value, "$") ? { $: "object", entries } : Object.fromEntries(entries);
}

function storeArray(array: ArrayBufferView, arrays: ArrayStore): Tagged {
  const name = (Object.keys(TYPED_ARRAYS) as ArrayName[]).find((key) => array instanceof TYPED_ARRAYS[key]);
  if (!name) throw new Error(`a snapshot holds only plain data, not a ${array.constructor.name}`);
  const offset = arrays.size;
  arrays.parts.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  arrays.size += array.byteLength;
  return { $: name, offset, bytes: array.byteLength };
}

interface ArraySource {
  bytes: Uint8Array;
  used: number;
}

function fromJson(value: unknown, arrays: ArraySource, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new Error("nested too deeply");
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => fromJson(item, arrays, depth + 1));
  const objectOf = (entries: [string, unknown][]): object =>
    Object.fromEntries(entries.map(([key, item]) => [key, fromJson(item, arrays, depth + 1)]));
  if (!Object.hasOwn(value, "$")) return objectOf(Object.entries(value));

  const tagged = value as Tagged;
  switch (tagged.$) {
    case "undefined":
      return undefined;
    case "bigint":
      return BigInt(tagged.text);
    case "number":
      return Number(tagged.text);
    case "object":
      return objectOf(tagged.entries);
    default: {
      const end = tagged.offset + tagged.bytes;
      // Arrays lie end to end, so a small file cannot ask for the same bytes many times over.
      const fits = tagged.offset === arrays.used && end >= arrays.used && end <= arrays.bytes.length;
      if (!fits || !Object.hasOwn(TYPED_ARRAYS, tagged.$)) throw new Error("bad array");
      arrays.used = end;
      return new TYPED_ARRAYS[tagged.$](arrays.bytes.slice(tagged.offset, end).buffer);
    }
  }
}

const CRC_POLYNOMIAL = 0xedb88320;
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ CRC_POLYNOMIAL : crc >>> 1;
  return crc;
});

/** Of the whole file but the checksum's own place. Node 20.12 and browsers have no CRC-32 to call. */
function checksum(file: Uint8Array): number {
  let crc = ~0;
  for (const part of [file.subarray(0, Header.checksum), file.subarray(Header.length)]) {
    for (let at = 0; at < part.length; at++) crc = CRC_TABLE[(crc ^ part[at]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

function view(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
