// Random operations on a small disk, beside a model that keeps files in a list.
import fc from "fast-check";
import { expect, test } from "vitest";
import { packName } from "../../ts/formats/names.ts";
import { checkDisk } from "../../ts/fs/check.ts";
import { FileSystem } from "../../ts/fs/file-system.ts";
import type { FileRef } from "../../ts/fs/types.ts";
import { faultOf, pattern, same, smallDisk, valueOf } from "../support/disks.ts";

const QUOTAS = new Map([
  [2, 1575],
  [3, 50],
]);
const GRACE = 10;

const operations = fc.record({
  kind: fc.constantFrom("create", "replace", "replace", "extend", "extend", "reduce", "rename", "remove"),
  owner: fc.constantFrom(...QUOTAS.keys()),
  pick: fc.nat(30),
  name: fc.nat(30).map((index) => `F${index}`),
  count: fc.oneof({ arbitrary: fc.integer({ min: 1, max: 16 }), weight: 5 }, fc.integer({ min: 1, max: 300 })),
});
type Operation = typeof operations extends fc.Arbitrary<infer Value> ? Value : never;

interface ModelFile {
  name: string;
  words: Uint16Array;
  ref?: FileRef;
}

const sizeOf = (files: ModelFile[]) => files.reduce((sum, { words }) => sum + words.length / 256, 0);

function resized(file: ModelFile, segments: number): ModelFile {
  const words = new Uint16Array(segments * 256);
  words.set(file.words.subarray(0, words.length));
  return { ...file, words };
}

/** Does the operation, and gives what the owner's files should be if it succeeds. */
function apply(disk: FileSystem, before: ModelFile[], { kind, owner, pick, name, count }: Operation, seed: number) {
  const others = before.filter((file) => file.name !== name);
  if (kind === "replace") {
    const outcome = disk.replace(owner, packName(name), pattern(count, seed), { date: 0 });
    const ref = outcome.ok ? outcome.value.file : undefined;
    return {
      outcome,
      after: [...others, { name, words: pattern(count, seed), ref }],
      starts: others.length === before.length,
    };
  }
  if (kind === "create" || before.length === 0) {
    const outcome = disk.create(owner, packName(name), 0);
    const ref = outcome.ok ? outcome.value : undefined;
    return { outcome, after: [...others, { name, words: new Uint16Array(256), ref }], starts: true };
  }
  const file = before[pick % before.length];
  const becomes = (next?: ModelFile) => before.flatMap((each) => (each === file ? (next ?? []) : each));
  const size = sizeOf([file]);
  if (kind === "extend") return { outcome: disk.extend(file.ref!, count), after: becomes(resized(file, size + count)) };
  if (kind === "rename")
    return {
      outcome: disk.rename(owner, file.ref!, packName(name)),
      after: becomes({ ...file, name }),
      clashes: others.length < before.length,
    };
  if (kind === "remove") return { outcome: disk.remove(owner, file.ref!), after: becomes() };
  return {
    outcome: disk.reduce(file.ref!, count),
    after: becomes(count < size ? resized(file, size - count) : undefined),
  };
}

test("any run of operations agrees with the model, changes nothing when it fails, and leaves a clean disk", () => {
  const faults = new Set<string>();
  const agrees = (steps: Operation[]) => {
    const disk = new FileSystem(smallDisk());
    valueOf(disk.setAccount(3, { quotaWord: 2 }));
    const model = new Map([...QUOTAS.keys()].map((owner) => [owner, [] as ModelFile[]]));
    steps.forEach((step, index) => {
      const [image, free, before] = [disk.words.slice(), disk.freeSegments, model.get(step.owner)!];
      const { outcome, after, starts, clashes } = apply(disk, before, step, index);
      const [growth, quota] = [sizeOf(after) - sizeOf(before), QUOTAS.get(step.owner)!];
      const overQuota =
        (growth > 0 && sizeOf(after) > quota + GRACE) || (starts && sizeOf(after.slice(0, -1)) >= quota);
      if (outcome.ok) {
        expect(Boolean(clashes || overQuota || growth > free)).toBe(false);
        model.set(step.owner, after);
        return;
      }
      // The directory may need up to two more segments, to list the new ones.
      const reasons: Record<string, unknown> = {
        badName: clashes,
        overQuota,
        directoryFull: overQuota,
        diskFull: growth > 0 && growth + 2 > free,
      };
      expect(reasons[faultOf(outcome)!]).toBe(true);
      expect(same(disk.words, image)).toBe(true);
      faults.add(outcome.fault);
    });
    for (const [owner, files] of model) {
      const listed = valueOf(disk.list(owner)).map(({ name, file, segments }) => [name, file, segments]);
      expect(listed).toEqual(files.map((file) => [file.name, file.ref, sizeOf([file])]));
      expect(files.every(({ ref, words }) => same(valueOf(disk.read(ref!)), words))).toBe(true);
    }
    expect(checkDisk(disk.words).problems).toEqual([]);
  };
  fc.assert(fc.property(fc.array(operations, { maxLength: 150, size: "max" }), agrees), { seed: 1970, numRuns: 20 });
  expect([...faults].sort()).toEqual(["badName", "directoryFull", "diskFull", "overQuota"]);
});
