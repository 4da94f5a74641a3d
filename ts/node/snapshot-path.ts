import { InputError } from "../formats/errors.ts";
import { MAX_SNAPSHOT_BYTES } from "../formats/snapshot.ts";
import { isSnapshot } from "../formats/snapshot-magic.ts";
import { checkWritable, holdsData, readHostFile } from "./host-files.ts";

/** At the start, since a refusal at the end would lose the run. Only an earlier snapshot may be replaced. */
export function checkSnapshotPath(path: string, flag = "--snapshot"): void {
  checkWritable(path);
  if (holdsData(path) && !isSnapshot(readHostFile(path, MAX_SNAPSHOT_BYTES))) {
    throw new InputError(`${path} is not a snapshot, and would be replaced: name another file with ${flag}`);
  }
}
