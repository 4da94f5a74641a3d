import { test } from "vitest";
import { checkDialogue, recordedNames } from "../support/dialogue.ts";

test.each(recordedNames("fortran"))("%s", (name) => void checkDialogue(name));
