// The telnet protocol, as far as a Teletype needs it: a character at a time, echoed by the far end.
import type { Socket } from "node:net";
import { TelnetInput } from "telnet-stream";
import { CTRL_B, CTRL_C, RUBOUT } from "../../formats/ascii.ts";

const Verb = { will: 251, wont: 252, do: 253, dont: 254 } as const;
const INTERPRET_AS_COMMAND = 255;
const ECHO = 1;
const SUPPRESS_GO_AHEAD = 3;
const OFFERED = [ECHO, SUPPRESS_GO_AHEAD];
/** Break, Interrupt Process and Erase Character. */
const KEY_FOR_COMMAND: Readonly<Record<number, number>> = { 243: CTRL_B, 244: CTRL_C, 247: RUBOUT };
const LONGEST_SUBNEGOTIATION = 256;

/**
 * Opens the negotiation, and gives a function that takes what the socket receives. What is left of that once the
 * commands are taken out goes to `onData`. Output needs no such care: it has seven bits.
 */
export function speakTelnet(socket: Socket, onData: (bytes: Uint8Array) => void): (received: Buffer) => void {
  const send = (verb: number, option: number): void => {
    // A client that asks and asks but never reads must not make answers pile up.
    if (!socket.writableNeedDrain) socket.write(Uint8Array.of(INTERPRET_AS_COMMAND, verb, option));
  };
  for (const option of OFFERED) send(Verb.will, option);
  send(Verb.do, SUPPRESS_GO_AHEAD);

  // Agreement and refusal get no answer, so the negotiation cannot loop.
  const input = new TelnetInput({ bufferSize: LONGEST_SUBNEGOTIATION });
  input.on("do", (option: number) => OFFERED.includes(option) || send(Verb.wont, option));
  input.on("will", (option: number) => option === SUPPRESS_GO_AHEAD || send(Verb.dont, option));
  input.on("data", onData);
  // No subnegotiation is used, so a malformed one does no harm.
  input.on("error", () => {});

  let commandKey: number | undefined;
  input.on("command", (command: number) => (commandKey = KEY_FOR_COMMAND[command] ?? commandKey));
  return (received) => {
    socket.cork();
    input.write(received);
    socket.uncork();
    if (commandKey !== undefined) onData(Uint8Array.of(commandKey));
    commandKey = undefined;
  };
}
