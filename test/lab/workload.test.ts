import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../ts/formats/errors.ts";
import { parseDialogue } from "../../ts/lab/dialogue.ts";
import { dealUsers } from "../../ts/lab/workload.ts";
import { parseText, workloadOf } from "./support.ts";

const GOOD = `{
  "version": 1,
  "groups": [
    { "name": "clerks", "typing": 5, "think": [1, 2],
      "steps": [{ "send": "TIME\\r", "until": ":" }] }
  ]
}`;
const DIALOGUE = `{ "account": "7 WORD", "steps": [{ "send": "TIME\\r", "quiet": 1, "got": "TIME \\r\\n" }] }`;
const STEPS = /"steps".*\]/;

test.each([
  ['"version": 1', '"version": 2, "new": 0', "2:3: version is newer than this tss8, which reads version 1"],
  ['"version": 1,', "", "1:1: version is missing"],
  ['"typing"', '"typeing"', "4:25: groups[0].typeing is not a known key"],
  ['"typing": 5', '"typing": "5"', "4:25: groups[0].typing must be a number, not text"],
  ['"typing": 5', '"typing": 500', "4:25: groups[0].typing must be at most 100"],
  ['"typing": 5', '"typing": 5, "typing": 6', '4:38: "typing" is given twice'],
  ['"typing": 5', '"account": "19 A"', "4:25: groups[0].account must be an octal number and a password"],
  ["[1, 2]", "[2, 1]", "4:38: groups[0].think must give the least first"],
  ["[1, 2],", "[1, 2]", "5:7: comma expected"],
  ['":"', '"("', "5:37: groups[0].steps[0].until is not a regular expression: unterminated group"],
  ['":"', '"\\."', "5:46: JSON has no such escape"],
  ["TIME", "TÏME", '5:19: groups[0].steps[0].send has "Ï", which is not an ASCII key'],
  [STEPS, '"steps": []', "5:7: groups[0].steps must not be empty"],
  [STEPS, '"share": 1', '4:5: groups[0] must have either "steps" or "dialogue"'],
  [STEPS, '"dialogue": "gone"', '5:7: groups[0].dialogue is no use: cannot read "gone"'],
  ["[1, 2]", "[".repeat(100_000), "4:76: nested more than 32 deep"],
])("with %s changed, the error has the file, the place and the cause", (from, to, message) => {
  expect(() => parseText(GOOD.replace(from, to))).toThrow(`w.json:${message}`);
});

test("a fault in a group's dialogue is placed in the dialogue's own file", () => {
  const text = GOOD.replace(STEPS, '"dialogue": "d.json"');
  expect(parseText(text, { "d.json": DIALOGUE }).groups[0].account).toBe("7 WORD");
  expect(() => parseText(text, { "d.json": DIALOGUE.replace("1", "-1") })).toThrow(
    "d.json:1:54: steps[0].quiet must be at least 0",
  );
});

test("a dialogue by itself is a workload, whose output is checked", () => {
  expect(parseText(DIALOGUE).groups[0].script.steps).toMatchObject([{ send: "TIME\r", got: "TIME\n" }]);
});

test.each([
  ["comments", GOOD.replace("{", "{ // Mine\n/* and yours */")],
  ["trailing commas", GOOD.replace("}]", "},]")],
  ["curly quotes", GOOD.replace(/"([^"]*)"/g, "“$1”")],
])("%s change nothing", (_, text) => {
  expect(parseText(text)).toEqual(parseText(GOOD));
});

test("users are dealt in proportion, and one more changes nobody's group", () => {
  const { groups } = workloadOf(...[3, 2, 1].map((share) => ({ share, steps: [{ send: "\r" }] })));
  const dealt = dealUsers(groups, 24);
  expect(groups.map((_, group) => dealt.filter((each) => each === group).length)).toEqual([12, 8, 4]);
  for (let users = 1; users < 24; users++) expect(dealUsers(groups, users)).toEqual(dealt.slice(0, users));
});

test.each([
  ["workload", GOOD, (text: string) => parseText(text)],
  ["dialogue", DIALOGUE, (text: string) => parseDialogue("w.json", text)],
])("a damaged %s is read, or refused in one line with a place", (_, good, parse) => {
  const scraps = fc.oneof(fc.string({ unit: "binary", maxLength: 3 }), fc.constantFrom(...'{}[]",:\\/\n'), fc.json());
  const splices = fc.array(fc.tuple(fc.nat(good.length), fc.nat(8), scraps), { minLength: 1, maxLength: 3 });
  const spliced = splices.map((all) =>
    all.reduce((text, [at, cut, scrap]) => text.slice(0, at) + scrap + text.slice(at + cut), good),
  );
  const values = [...good.matchAll(/(?<=: )("[^"]*"|\d+)/g)];
  const retyped = fc
    .tuple(fc.constantFrom(...values), fc.json())
    .map(([{ index, 0: value }, other]) => good.slice(0, index) + other + good.slice(index + value.length));
  fc.assert(
    fc.property(fc.oneof(spliced, retyped, fc.json()), (text) => {
      try {
        parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as Error).message).toMatch(/^w\.json:\d+:\d+: [^\n]+$/);
      }
    }),
    { seed: 1970, numRuns: 600 },
  );
});
