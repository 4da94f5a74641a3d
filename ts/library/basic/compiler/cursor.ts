// Reads a line's statements, from left to right.
import { CompileError, type Fatal } from "../errors.ts";

/** A remark ends at a backslash, whatever quotes it holds. */
const STATEMENT = / *R *E *M[^\\]*\\?|((?:"[^"]*"?|[^"'\\])*)(?:'[^\\]*)?\\?/g;
const LEGAL_CHARACTER = /[A-Z\d"()*+,\-./;<=>^]/;

/** The statements of a line, without its remarks and the blanks that are outside quotes. */
export function splitStatements(text: string): string[] {
  const statements = [...text.matchAll(STATEMENT)].map(([, statement = ""]) => statement);
  return statements
    .map((statement) => statement.replace(/("[^"]*"?)| /g, "$1"))
    .filter((statement) => statement !== "");
}

export class Cursor {
  constructor(
    private rest: string,
    readonly line: number,
  ) {}

  get atEnd(): boolean {
    return this.rest === "";
  }

  /** A pattern must begin with `^`. */
  peek(wanted: string | RegExp): string | undefined {
    if (typeof wanted === "string") return this.rest.startsWith(wanted) ? wanted : undefined;
    return wanted.exec(this.rest)?.[0];
  }

  take(wanted: string | RegExp): string | undefined {
    const found = this.peek(wanted);
    this.rest = this.rest.slice(found?.length ?? 0);
    return found;
  }

  expect(wanted: string | RegExp, otherwise: Fatal = "ILLEGAL LINE FORMAT"): string {
    return this.take(wanted) ?? this.refuse(otherwise);
  }

  /** One or more, with commas between. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.take(",")) items.push(read());
    return items;
  }

  /** Fails over what comes next. If that is no character of BASIC's, it is the one to blame. */
  refuse(fatal: Fatal): never {
    return this.fail(this.atEnd || LEGAL_CHARACTER.test(this.rest[0]) ? fatal : "ILLEGAL CHARACTER");
  }

  fail(fatal: Fatal): never {
    throw new CompileError(fatal, this.line);
  }
}
