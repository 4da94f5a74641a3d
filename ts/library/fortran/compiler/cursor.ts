import { TextCursor } from "../../runtime/cursor.ts";
import { CompileError, Mistake } from "./diagnostics.ts";

export class Cursor extends TextCursor {
  expect(wanted: string | RegExp): string {
    const taken = this.take(wanted);
    if (taken === undefined) throw new CompileError(Mistake.notRecognised);
    return taken;
  }
}
