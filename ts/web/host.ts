// What the page needs of the system behind it, be that in a worker of its own or on a server.
import type { Frame, Lamps } from "tss8";

export interface View extends Omit<Frame, "lamps"> {
  /** Null if the server keeps them to itself. */
  lamps: Lamps | null;
}

export interface Printer {
  /** Resolves once the text is on the screen. */
  print(text: string): Promise<void>;
  /** The far end has hung up. */
  closed(reason: string): void;
}

export interface Connection {
  line: number;
  /** Shown before anything is typed. */
  greeting: string;
  type(keys: string): void;
  hangUp(): void;
}

export interface Host {
  /** Rejects, with a message for the visitor, if there is no line to be had. */
  connect(printer: Printer): Promise<Connection>;
  /** Frames are made only while someone can see them. */
  setWatching(on: boolean): void;
}

export const GUEST_LOGIN = "LOGIN 1234 ABCD";
export const GUEST_ACCOUNT = 0o1234;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?!]$/.test(message) ? "" : ".");
}
