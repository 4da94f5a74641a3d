import { expect, test } from "vitest";
import { toSeconds } from "../../ts/formats/time.ts";
import { checkDialogue, recordedNames } from "../support/dialogue.ts";

const BENCHMARK = "focal/benchmark";
/** What DEC's FOCAL takes under DEC's Monitor. */
const DEC_SECONDS = 308;

const names = recordedNames("focal");

test.each(names.filter((name) => name !== BENCHMARK))("%s", (name) => void checkDialogue(name));

test("the benchmark takes no more machine time than DEC's FOCAL", () => {
  const { nanoseconds } = checkDialogue(BENCHMARK).users[0].steps.at(-1)!;
  expect(toSeconds(nanoseconds)).toBeLessThanOrEqual(DEC_SECONDS);
});
