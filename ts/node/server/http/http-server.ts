// Serves the page, and joins its terminals to the system.
import { STATUS_CODES, createServer, type IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { WebSocketServer } from "ws";
import type { Viewer } from "../../../api/viewer.ts";
import type { Switchboard } from "../../../system/lines/switchboard.ts";
import { MAX_CONNECTIONS, SOCKET_SETTINGS, listen, type Listening } from "../socket-server.ts";
import { Gate } from "./gate.ts";
import { pathOf, readPage, sendPageFile, sendRefusal } from "./page-files.ts";
import { Audience, MAX_MESSAGE_BYTES, answerLine, type Client } from "./web-sockets.ts";

export interface HttpServerOptions {
  /** As the operator named it, and its address. */
  hostName: string;
  host: string;
  port: number;
  origins: readonly string[];
  showsLamps: boolean;
  greeting(line: number): string;
}

const UNKNOWN_HOST = "This server does not go by that name. Its operator can allow it with --origin.";
const UNKNOWN_ORIGIN = "That page may not connect here. The server's operator can allow it with --origin.";
/** In milliseconds: how long a client has for a whole request, and to answer a WebSocket's closing. */
const PATIENCE = { requestTimeout: 10_000, connectionsCheckingInterval: 2000 };
const CLOSE_TIMEOUT = 2000;

export async function serveHttp(
  switchboard: Switchboard,
  viewer: Viewer,
  options: HttpServerOptions,
): Promise<Listening> {
  const gate = new Gate(options.hostName, options.origins);
  const files = readPage();
  const audience = new Audience(viewer, options.showsLamps);
  const services = new Map<string, (client: Client) => void>([
    ["/line", (client) => answerLine(client, switchboard, options.greeting)],
    ["/watch", (client) => audience.admit(client)],
  ]);
  const limits = { maxPayload: MAX_MESSAGE_BYTES, closeTimeout: CLOSE_TIMEOUT };
  const webSockets = new WebSocketServer({ ...limits, noServer: true, autoPong: false });

  const server = createServer({ ...SOCKET_SETTINGS, ...PATIENCE }, (request, response) => {
    if (gate.admitsHost(request.headers)) sendPageFile(files, request, response);
    else sendRefusal(response, 403, UNKNOWN_HOST);
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.on("upgrade", (request: IncomingMessage, socket: Socket, head: Buffer) => {
    // Whatever went wrong, "close" follows.
    socket.on("error", () => {});
    const service = services.get(pathOf(request));
    if (!gate.admitsHost(request.headers)) return refuseUpgrade(socket, 403, UNKNOWN_HOST);
    if (!gate.admitsOrigin(request.headers)) return refuseUpgrade(socket, 403, UNKNOWN_ORIGIN);
    if (!service) return refuseUpgrade(socket, 404, "WebSockets are served at /line and /watch.");
    webSockets.handleUpgrade(request, socket, head, (webSocket) => {
      webSocket.on("error", () => {});
      // A client that pings and pings but never reads must not make answers pile up.
      webSocket.on("ping", (data) => socket.writableNeedDrain || webSocket.pong(data));
      service({ webSocket, socket });
    });
  });

  return {
    port: await listen(server, options.host, options.port),
    close() {
      audience.close();
      server.close();
      server.closeAllConnections();
      for (const webSocket of webSockets.clients) webSocket.terminate();
    },
  };
}

function refuseUpgrade(socket: Socket, status: number, reason: string): void {
  socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${reason}\n`);
  socket.destroySoon();
}
