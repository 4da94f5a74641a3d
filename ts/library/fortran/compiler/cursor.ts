import { CompileError, Mistake } from "./diagnostics.ts";

/** What is left of a statement. */
export class Cursor {
  private rest: string;

  constructor(text: string) {
    this.rest = text;
  }

  get atEnd(): boolean {
    return this.rest === "";
  }

  /** A pattern must begin with `^`. */
  at(wanted: string | RegExp): boolean {
    return typeof wanted === "string" ? this.rest.startsWith(wanted) : wanted.test(this.rest);
  }

  /** Passes over what is wanted, if it comes next, and gives it. */
  take(wanted: string | RegExp): string | undefined {
    if (!this.at(wanted)) return undefined;
    const taken = typeof wanted === "string" ? wanted : (wanted.exec(this.rest)?.[0] ?? "");
    this.rest = this.rest.slice(taken.length);
    return taken;
  }

  expect(wanted: string | RegExp): string {
    const taken = this.take(wanted);
    if (taken === undefined) throw new CompileError(Mistake.notRecognised);
    return taken;
  }

  /** One or more, with commas between. */
  list<Item>(readItem: () => Item): Item[] {
    const items = [readItem()];
    while (this.take(",")) items.push(readItem());
    return items;
  }
}
