import { describe, test } from "vitest";
import { checkDialogue, recordedNames } from "../support/dialogue.ts";
import { HAS_DEC_SYSTEM } from "../support/host.ts";

describe.skipIf(!HAS_DEC_SYSTEM)("DEC's library on our Monitor", () => {
  const folders = ["monitor", "basic", "focal", "pald", "utilities"];
  const names = folders.flatMap((folder) => recordedNames(folder, "dec"));

  test.each(names)("%s", (name) => void checkDialogue(name, { library: "dec" }));

  test.each([32, 12])("24 users of its BASIC on %dK all get the right output", (core) => {
    checkDialogue("basic/guide-loan", { library: "dec", users: 24, core });
  });
});

test.each(recordedNames("monitor"))("%s, on a new disk", (name) => void checkDialogue(name));
