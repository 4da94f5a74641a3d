import { statSync } from "node:fs";
import { InputError } from "../formats/errors.ts";
import { MAX_SNAPSHOT_BYTES } from "../formats/snapshot.ts";
import { isSnapshot } from "../formats/snapshot-magic.ts";
import { checkWritable, readHostFile } from "./host-files.ts";

/** At the start, since a refusal at the end would lose the run. Only an earlier snapshot may be replaced. */
export function checkSnapshotPath(path: string, flag = "--snapshot"): void {
  checkWritable(path);
  const file = statSync(path, { throwIfNoEntry: false });
  if (file?.isFile() && file.size > 0 && !isSnapshot(readHostFile(path, MAX_SNAPSHOT_BYTES))) {
    throw new InputError(`${path} is not a snapshot, and would be replaced: name another file with ${flag}`);
  }
}
