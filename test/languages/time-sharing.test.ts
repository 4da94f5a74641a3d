// The languages as jobs among others.
import { describe, expect, test } from "vitest";
import { decodeSnapshot, encodeSnapshot } from "../../ts/formats/snapshot.ts";
import { restoreSystem } from "../../ts/system/create.ts";
import type { SystemSnapshot } from "../../ts/system/system.ts";
import { ALL_FUNCTIONS } from "../focal/session.ts";
import { source } from "../fortran/session.ts";
import { User, loggedIn, loggedInUsers, typeTogether } from "../support/dialogue.ts";
import { putText } from "../support/user-files.ts";

const NEW_PROGRAM = "R BASIC\rNEW\rWORK\r";
const SUM = /2\.001000E\+6|= *2001000\.0|0\.200100E\+7/;

interface Language {
  name: string;
  endless: string;
  interrupted: RegExp;
  /** Starts a long run that prints SUM. */
  sum: string;
  /** What to type, and the replies. */
  short: Record<string, RegExp>;
}

const LANGUAGES: Language[] = [
  {
    name: "BASIC",
    endless: `${NEW_PROGRAM}10 N=N+1\r20 GOTO 10\r30 END\rRUN\r`,
    interrupted: /\^C\s+READY/,
    sum: `${NEW_PROGRAM}10 FOR I=1 TO 2000\\S=S+I+0*SIN(I)\\NEXT I\\PRINT S\\END\rRUN\r`,
    short: { "R BASIC\r": /OLD--/, "NEW\r": /NAME--/, "A\r": /READY/, "1 PRINT 6*7\\END\r": /\n/, "RUN\r": / 42\b/ },
  },
  {
    name: "FOCAL",
    endless: `${ALL_FUNCTIONS}1.1 S X=X+1;G 1.1\rGO\r`,
    interrupted: /\?00\.00 @ 01\.10\s+\*/,
    sum: `${ALL_FUNCTIONS}1.1 F I=1,2000;S S=S+I+0*FSIN(I)\r1.2 T %8.01,S\rGO\r`,
    short: { "R FOCAL\r": /\?:/, "YES\r": /\*/, "T 6*7\r": / 42\./ },
  },
  {
    name: "FORTRAN",
    endless: "R FORT\rLOOP\r\r",
    interrupted: /\^BS\s+\./,
    sum: "R FORT\rSUM\r\r",
    short: { "R FORT\r": /INPUT:/, "SHORT\r": /OUTPUT:/, "\r": / 42\b/ },
  },
];

function withSources(user: User): User {
  putText(user, "LOOP", source("1 X=X+1. | GO TO 1 | END"));
  putText(user, "SUM", source("DO 2 I=1,2000 | X=I | S=S+X+0.*SINF(X) | 2 CONTINUE | TYPE 1,S | 1 FORMAT (E) | END"));
  putText(user, "SHORT", source("I=6*7 | TYPE 1,I | 1 FORMAT (I) | END"));
  return user;
}

describe.each(LANGUAGES)("$name", ({ endless, interrupted, sum, short }) => {
  test("an endless loop is swapped out for 23 others, and stopped by CTRL/C", () => {
    // With one field for users, nobody else can run unless the loop is pre-empted and leaves core.
    const [looping, ...others] = loggedInUsers(24, { core: 12 });
    withSources(looping).type(endless);
    for (const [send, reply] of Object.entries(short)) {
      for (const shown of typeTogether(others, send, reply, 0.01)) expect(shown).toMatch(reply);
    }
    expect(looping.system.isSettled(looping.line)).toBe(false);
    expect(looping.type("\x03", interrupted)).toMatch(interrupted);
  });

  test("a run is stopped by CTRL/B S and continued by START", () => {
    const user = withSources(loggedIn());
    expect(user.type(sum)).not.toMatch(SUM);
    expect(user.type("\x02S\r", /\n\./, 30)).not.toMatch(SUM);
    expect(user.type("START\r", SUM)).toMatch(SUM);
  });

  test("a snapshot taken in the middle of a run ends it at the same nanosecond", () => {
    const user = withSources(loggedIn());
    expect(user.type(sum)).not.toMatch(SUM);
    const file = encodeSnapshot("system", user.system.snapshot());
    const copy = new User(restoreSystem(decodeSnapshot<SystemSnapshot>(file, "system")));
    for (const each of [user, copy]) expect(each.type("", SUM)).toMatch(SUM);
    expect(copy.last).toEqual(user.last);
    expect(copy.system.now).toBe(user.system.now);
  });
});
