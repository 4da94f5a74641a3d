// Gives each TCP connection a line, with telnet or with no protocol at all.
import { createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { CRLF } from "../../formats/ascii.ts";
import { InputError } from "../../formats/errors.ts";
import type { Terminal } from "../../system/lines/call.ts";
import type { Switchboard } from "../../system/lines/switchboard.ts";
import { causeOf } from "../host-files.ts";
import { speakTelnet } from "./telnet.ts";

export interface SocketServerOptions {
  protocol: "telnet" | "raw";
  host: string;
  port: number;
  /** What a caller who gets the line is shown first. */
  greeting?(line: number): string;
}

export interface Listening {
  port: number;
  /** Drops every connection, and leaves their jobs as they are. */
  close(): void;
}

export const ALL_LINES_BUSY = `All lines are busy. Please try again later.${CRLF}`;

/** Counting those that are being told that all lines are busy. */
const MOST_CONNECTIONS = 512;
/** No line is a fifth as fast, and a flood read faster would take the host's time from the other lines. */
const BYTES_READ_EACH_MILLISECOND = 64;
// In milliseconds.
const KEEP_ALIVE_AFTER = 60_000;
const PROBE_EVERY = 1000;
const TIME_TO_READ_FAREWELL = 2000;

export async function serveSockets(switchboard: Switchboard, options: SocketServerOptions): Promise<Listening> {
  const sockets = new Set<Socket>();
  const settings = { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_AFTER };
  const server = createServer(settings, (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
    // Whatever went wrong, "close" follows.
    socket.on("error", () => {});
    answer(socket, switchboard, options);
  });
  server.maxConnections = MOST_CONNECTIONS;
  const port = await listen(server, options.host, options.port);
  return {
    port,
    close() {
      server.close();
      for (const socket of sockets) socket.removeAllListeners("close").destroy();
    },
  };
}

/** Gives the port, which the host chooses if 0 is asked for. */
export function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    // Once it listens, an error is one failed accept, and the server carries on.
    server.on("error", (error) => reject(new InputError(`cannot listen on ${host} port ${port}: ${causeOf(error)}`)));
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}

function answer(socket: Socket, switchboard: Switchboard, { protocol, greeting }: SocketServerOptions): void {
  let lineHasRoom = true;
  let isResting = false;
  const resumeIfFree = (): unknown => lineHasRoom && !isResting && socket.resume();

  const terminal: Terminal = {
    write: (characters) => socket.write(characters),
    resumeInput() {
      lineHasRoom = true;
      resumeIfFree();
    },
    finished() {
      call?.hangUp();
      sayFarewell(socket, "");
    },
  };
  const source = protocol === "raw" ? "serial" : "terminal";
  const call = switchboard.connect(terminal, { source, caller: socket.remoteAddress });
  if (!call) return sayFarewell(socket, ALL_LINES_BUSY);

  const type = (bytes: Uint8Array): void => {
    lineHasRoom = call.type(bytes);
    if (!lineHasRoom) socket.pause();
  };
  const receive = protocol === "telnet" ? speakTelnet(socket, type) : type;
  socket.on("data", (bytes) => {
    receive(bytes);
    const rest = Math.floor(bytes.length / BYTES_READ_EACH_MILLISECOND);
    if (rest === 0) return;
    isResting = true;
    socket.pause();
    setTimeout(() => {
      isResting = false;
      resumeIfFree();
    }, rest).unref();
  });
  socket.on("drain", () => call.drained());
  socket.on("end", () => call.endInput());
  // A socket that is not being read shows that it has been reset only when it is written to.
  const probe = setInterval(() => socket.isPaused() && socket.writableLength === 0 && socket.write(""), PROBE_EVERY);
  probe.unref();
  socket.on("close", () => {
    clearInterval(probe);
    call.hangUp();
  });
  if (greeting) socket.write(greeting(call.line));
}

/** Closing with input unread would reset the connection, and the last words might never be seen. */
function sayFarewell(socket: Socket, text: string): void {
  socket.resume().end(text);
  setTimeout(() => socket.destroy(), TIME_TO_READ_FAREWELL).unref();
}
