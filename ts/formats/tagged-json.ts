// Plain data as JSON. A value that JSON cannot hold is an object with the key "$", and typed arrays are kept apart.

const MAX_DEPTH = 400;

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

export interface ArrayStore {
  parts: Uint8Array[];
  size: number;
}

export function toJson(value: unknown, arrays: ArrayStore, depth = 0): unknown {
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

export function fromJson(value: unknown, arrays: ArraySource, depth = 0): unknown {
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
