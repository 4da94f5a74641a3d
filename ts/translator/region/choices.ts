// Finds the tests that the host would often mispredict, and whose two ways soon meet again.
import { isMemoryReference } from "../../formats/instructions.ts";
import { after, isCdf } from "../instructions.ts";
import type { Choice, Step } from "./graph.ts";
import { type Listing, isAutoIndexed } from "./listing.ts";

/** A mispredicted branch costs about as much as so many instructions. */
const MISPREDICTION = 32;
/** A test inside a way is taken never to skip if it does so less often than this. */
const RARE = 1 / 1000;

interface Way {
  steps: Step[];
  /** The address of each step, and then of what follows. */
  addresses: number[];
}

export function choiceAt(listing: Listing, test: Step): { choice: Choice; to: number } | undefined {
  const share = skipShare(listing, test.address);
  const worth = Math.floor(MISPREDICTION * Math.min(share, 1 - share));
  // Each `ISZ` and `JMP` of a counted loop would pass for a way, but the host predicts those.
  if (worth < 2 || (isMemoryReference(test.word) && share < 1 / 4)) return undefined;
  const skipped = wayFrom(listing, after(test.address, 2), worth);
  const wentOn = wayFrom(listing, after(test.address), worth);
  const first = skipped.addresses.findIndex((address) => wentOn.addresses.includes(address));
  if (first < 0) return undefined;
  const to = skipped.addresses[first];
  const second = wentOn.addresses.indexOf(to);
  if (first + second > worth) return undefined;
  const ways = { skipped: skipped.steps.slice(0, first), wentOn: wentOn.steps.slice(0, second) };
  return { choice: { kind: "choice", test, ...ways }, to };
}

function skipShare({ history }: Listing, address: number): number {
  return history.skips[address] / history.runs[address];
}

function wayFrom(listing: Listing, start: number, longest: number): Way {
  const way: Way = { steps: [], addresses: [start] };
  for (let address = start; way.steps.length < longest; way.addresses.push(address)) {
    const reading = listing.read(address);
    if (reading.kind === "next" && !isCdf(reading.step.word)) {
      way.steps.push(reading.step);
      address = reading.to;
    } else if (reading.kind === "test" && skipShare(listing, address) < RARE && !isAutoIndexed(reading.step)) {
      way.steps.push({ ...reading.step, skips: false });
      address = after(address);
    } else {
      break;
    }
  }
  return way;
}
