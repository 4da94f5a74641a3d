import { expect, test } from "vitest";
import { toSeconds } from "../../ts/formats/time.ts";
import { checkDialogue, recorded, recordedNames } from "../support/dialogue.ts";

const BENCHMARK = "basic/benchmark";
const DEC_BENCHMARK_SECONDS = 679;

test.each(recordedNames("basic").filter((name) => name !== BENCHMARK))("%s prints what DEC's system did", (name) => {
  checkDialogue(name);
});

test("the benchmark gets DEC's answers in no more of the machine's time", () => {
  const step = recorded(BENCHMARK).steps.findIndex(({ send }) => send === "RUN\r");
  const { nanoseconds } = checkDialogue(BENCHMARK).users[0].steps[step];
  expect(toSeconds(nanoseconds)).toBeLessThan(DEC_BENCHMARK_SECONDS);
});
