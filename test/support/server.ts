// The real command line as a live process, and real sockets to it.
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { type AddressInfo, connect, type Socket } from "node:net";
import { onTestFinished, vi } from "vitest";
import { CLI } from "./host.ts";

const PATIENCE = { timeout: 100_000, interval: 10 };

/** Waits for something that another process does. */
export function eventually<Result>(check: () => Result): Promise<Result> {
  return vi.waitFor(check, PATIENCE);
}

/** A web server of the test's own, on this machine. */
export async function serving(listener: RequestListener) {
  const http = createServer(listener).listen(0, "127.0.0.1");
  const stop = () => {
    http.close().closeAllConnections();
  };
  onTestFinished(stop);
  await once(http, "listening");
  return { server: `http://127.0.0.1:${(http.address() as AddressInfo).port}`, stop };
}

/** Text that arrives a piece at a time. */
class Transcript {
  text = "";

  async await(pattern: RegExp): Promise<RegExpExecArray> {
    return eventually(() => {
      const match = pattern.exec(this.text);
      if (!match) throw new Error(`no ${pattern} in ${JSON.stringify(this.text.slice(-300))}`);
      return match;
    });
  }
}

/** It is killed when the test ends. */
export class Running {
  readonly stdout = new Transcript();
  readonly stderr = new Transcript();
  readonly child: ChildProcessWithoutNullStreams;
  /** The exit status, or null after a kill. */
  readonly exited: Promise<number | null>;

  constructor(args: string[], command = [process.execPath, CLI]) {
    this.child = spawn(command[0], [...command.slice(1), ...args]);
    this.child.stdout.on("data", (bytes) => (this.stdout.text += bytes));
    this.child.stderr.on("data", (bytes) => (this.stderr.text += bytes));
    this.exited = once(this.child, "close").then(([status]) => status);
    onTestFinished(async () => void (await this.stop("SIGKILL")));
  }

  /** The port that `serve` chose for `telnet`, `raw` or `http`. */
  async port(protocol = "telnet"): Promise<number> {
    return Number((await this.stderr.await(new RegExp(`${protocol} on \\S+ port (\\d+)`)))[1]);
  }

  async dial(protocol?: string): Promise<Client> {
    return new Client(await this.port(protocol));
  }

  stop(signal: NodeJS.Signals): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}

/** `tss8 serve`, once it listens. Give `--telnet 0` or the like. */
export async function startServer(args: string[]): Promise<Running> {
  const server = new Running(["serve", ...args]);
  await Promise.race([server.stderr.await(/stops the server/), server.exited]);
  if (server.child.exitCode !== null) throw new Error(server.stderr.text);
  return server;
}

export abstract class Conversation extends Transcript {
  abstract send(text: string): void;

  /** Forgets what has come so far, sends the text, and gives the reply once it matches. */
  async ask(text: string, pattern = /\n\.$/): Promise<string> {
    this.text = "";
    this.send(text);
    await this.await(pattern);
    return this.text;
  }
}

/** `text` has every byte received, telnet's commands too. */
export class Client extends Conversation {
  readonly socket: Socket;
  readonly closed: Promise<unknown>;

  constructor(port: number) {
    super();
    this.socket = connect({ port, host: "127.0.0.1", noDelay: true });
    this.socket.on("data", (bytes) => (this.text += bytes.toString("latin1"))).on("error", () => {});
    this.closed = new Promise((resolve) => this.socket.on("close", resolve));
    onTestFinished(() => void this.socket.destroy());
  }

  send(text: string): void {
    this.socket.write(text, "latin1");
  }
}
