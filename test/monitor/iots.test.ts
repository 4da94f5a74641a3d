// The recorded dialogues cover most IOTs for one job. These are what they leave out.
import { expect, test } from "vitest";
import { DECTAPE_BLOCKS, DECTAPE_BLOCK_WORDS } from "../../ts/formats/dectape-image.ts";
import { toSeconds } from "../../ts/formats/time.ts";
import { User, loggedIn, loggedInUsers } from "../support/dialogue.ts";
import { accumulator, contents, examine, install, reply, run, store } from "./jobs.ts";

const OWN = 0o110;

test("only a break character wakes a program that waits for keys", () => {
  const user = loggedIn();
  run(user, "TAD (1000); KSB; KRB; TLS; JMP .-2");
  expect(user.type("AB, C")).toBe("");
  expect(user.type("7")).toBe("AB, C7");
});

test("STM sleeps without using the processor", () => {
  const user = loggedIn();
  install(user.system, "NAP", "TAD (12); STM; HLT");
  user.type("R NAP\r", /\^BS/);
  expect(toSeconds(user.last.nanoseconds)).toBeGreaterThan(9);
  expect(toSeconds(user.last.nanoseconds)).toBeLessThan(11);
  expect(reply(user, "TIME")).toBe("00:00:00");
});

test("PEEK is for the library's programs, entered at their own start", () => {
  const user = loggedIn({ core: 20 });
  install(user.system, "FIELDS", "TAD (100); PEEK; TAD 110; HLT", "0; 1315; 110; -1");
  expect(reply(user, "R FIELDS")).toBe("^BS");
  expect(accumulator(user)).toBe("7775");
  for (const command of ["RUN 2 FIELDS", "R FIELDS 200"])
    expect(reply(user, command)).toMatch(/^ILLEGAL IOT FOR JOB 01/);
});

test("a transfer crosses windows and scattered segments, and reports the end of the file", () => {
  const user = loggedIn();
  for (const command of ["CREATE A", "CREATE B", "OPEN 0 A", "OPEN 1 B"]) reply(user, command);
  for (let round = 0; round < 4; round++) for (const file of [0, 1]) reply(user, `EXTEND ${file} 2`);
  const fill = "TAD 110; DCA I 110; ISZ 110; ISZ 111; JMP .-4";
  run(user, `${fill}; TAD (100); WFILE`, "0; 0; -4400; 777; 10; 0; *110; 1000; -4400");
  expect(examine(user, "102", 4)).toBe("7770 5367 0010 0002");
  expect(contents(user.system, OWN, "A").slice(8)).toEqual(
    Array.from({ length: 0o4370 }, (_, index) => 0o1000 + index),
  );
  expect(contents(user.system, OWN, "B").some(Boolean)).toBe(false);
});

test("a file that one job has open cannot be written, resized or replaced by another", () => {
  const [first, second] = loggedInUsers(2);
  for (const command of ["CREATE A", "OPEN 0 A"]) reply(first, command);
  expect(reply(second, "OPEN 0 A")).toBe("");
  expect(reply(second, "SAVE A")).toBe("PROTECTION VIOLATION");
  expect([reply(second, "CREATE A"), reply(first, "EXTEND 0 1")]).toEqual(["FILE IN USE", "FILE IN USE"]);
  reply(second, "LOGOUT");
  expect(reply(first, "EXTEND 0 1")).toBe("");
});

test.each([
  [0o00, "", ""],
  [0o02, "", "PROTECTION VIOLATION"],
  [0o01, "PROTECTION VIOLATION", "PROTECTION VIOLATION"],
])("protection %d decides what another project may do", (protection, load, save) => {
  const user = loggedIn();
  store(user.system, 0o1234, "THEIRS", [1, 2, 3], protection);
  expect([reply(user, "LOAD 1234 THEIRS"), reply(user, "SAVE 1234 THEIRS")]).toEqual([load, save]);
  expect(examine(user, "0", 3)).toBe(load ? "0000 0000 0000" : "0001 0002 0003");
});

test("a quota warns once, and then refuses beyond the grace amount", () => {
  const user = loggedIn();
  user.system.withFiles((files) => files.setAccount(OWN, { quotaWord: 1 }));
  for (const command of ["CREATE BIG", "OPEN 0 BIG"]) reply(user, command);
  expect(["24", "5", "5", "1"].map((count) => reply(user, `EXTEND 0 ${count}`))).toEqual([
    "",
    "[BIG    EXCEEDING DISK QUOTA]",
    "",
    "FAILED BY 1 SEGMENTS",
  ]);
  expect(reply(user, "CREATE MORE")).toBe("DIRECTORY FULL");
});

test("the manager makes an account and sets its password", () => {
  const manager = loggedIn({ account: "1 BOSS" });
  run(manager, "TAD (100); CRF; DCA 110; TAD (104); REN; TAD 110", "555; 4142; 4344; 0; 555; 6061; 6263; 4");
  expect(accumulator(manager)).toBe("0000");
  expect(new User(manager.system, 1).type("LOGIN 555 PQRS\r")).toContain("JOB 02");
});

test("the reader feeds the punch, and the end of its tape is a hung device", () => {
  const user = loggedIn();
  const frames = Uint8Array.from({ length: 500 }, (_, index) => index);
  user.system.mountTape({ drive: "reader", frames });
  install(user.system, "REPUN", "CLA; RRB; PLS; JMP .-3");
  expect(user.type("R REPUN\r", /HUNG/, 10)).toContain("HUNG DEVICE FOR JOB 01");
  expect(user.system.machine.punch.frames).toEqual(frames);
});

test("a DECtape block is written and read back, while another job makes the first swap out", () => {
  const [user, other] = loggedInUsers(2, { core: 12 });
  user.system.mountTape({ drive: 3, words: new Uint16Array(DECTAPE_BLOCKS * DECTAPE_BLOCK_WORDS), locked: false });
  install(user.system, "SPIN", "JMP .");
  other.type("R SPIN\r");
  install(user.system, "TAPE", "TAD (100); DTXA; TAD (103); DTXA; DTRB; HLT", "3040; 50; 77; 3020; 50; 777");
  user.type("R TAPE\r", /\^BS/);
  expect([accumulator(user), examine(user, "1000", 3)]).toEqual(["0001", "3040 0050 0077"]);
  expect(user.system.machine.dectapes[3].words[0o50 * DECTAPE_BLOCK_WORDS]).toBe(0o3040);
});

test("an error that its handler leaves uncleared is reported at the halt, and the handler is then forgotten", () => {
  const user = loggedIn();
  install(user.system, "SLIP", "TAD (H); SEA; 6500; H, 0; ISZ 100; HLT");
  expect(user.type("R SLIP\r")).toBe("R SLIP\n^BS\nILLEGAL IOT FOR JOB 01\n\n.");
  expect(user.type("START 202\r")).toContain("PC=0203");
  expect(examine(user, "100")).toBe("0001");
});

test("what was typed to a program that logs out does not spoil the next LOGIN", () => {
  const user = loggedIn();
  install(user.system, "LEAVE", "TAD (3); STM; USE; 6615");
  user.type("R LEAVE\rUNREAD", undefined, 1);
  user.type("", undefined, 3);
  expect(user.type("LOGIN 1234 ABCD\r")).toContain("JOB 01");
});

test("the end of a tape is no error to a job that has stopped waiting for it", () => {
  const user = loggedIn();
  install(user.system, "WAIT", "TAD (H); SRA; RRB; H, KRB");
  user.type("R WAIT\r", undefined, 0.5);
  expect(user.type("\x03", undefined, 4)).toBe("");
});
