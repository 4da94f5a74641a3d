import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeBinary, encodeBinary } from "../../ts/library/fortran/binary.ts";
import { compile } from "../../ts/library/fortran/compiler/compile.ts";
import { source } from "./session.ts";

const SOUND =
  source(`DIMENSION A(9),K(3) | 1 READ 1,4,N,A(N) | DO 2 I=1,N,2 | IF (A(I)-1.5E2) 1,2,3 | 3 K(I)=X=SQTF(A(I))**N
  | GO TO (1,2),N | 2 CONTINUE | 4 FORMAT ("A",I,/) | TYPE 4 | STOP | END`);
const PIECES = [..."()=,+-*/.'\"019AEIX \n", "**", "DO", "IF", "FORMAT", "END", ""];
const edits = fc.array(fc.tuple(fc.nat(SOUND.length), fc.nat(3), fc.constantFrom(...PIECES)), { maxLength: 3 });

test("a mistyped program gives diagnostics, or a binary that survives its file", () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const text = changes.reduce((all, [at, cut, piece]) => all.slice(0, at) + piece + all.slice(at + cut), SOUND);
      const compiled = compile(text);
      if (!compiled.ok) expect(compiled.diagnostics.join("\n")).toMatch(/^(\d{4} {2}\d+ {2}\d\d\n?)*(SYS 6724)?$/);
      else expect(decodeBinary(Uint16Array.from(encodeBinary(compiled.binary)))).toEqual(compiled.binary);
    }),
    { seed: 1970, numRuns: 500 },
  );
});
