// A system of the visitor's own, in a worker.
import { type Remote, proxy, wrap } from "comlink";
import { type Connection, GUEST_LOGIN, type Host, type Printer } from "./host.ts";
import { lineName } from "./octal.ts";
import type { MachineRoom, RoomListener } from "./worker/machine-room.ts";

export class OwnHost implements Host {
  private constructor(readonly room: Remote<MachineRoom>) {}

  static async open(listener: RoomListener): Promise<OwnHost> {
    const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    const room = wrap<MachineRoom>(worker);
    await new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(new Error(message ?? "the emulator could not be loaded"));
      room.open(proxy(listener)).then(resolve, reject);
    });
    return new OwnHost(room);
  }

  async connect(printer: Printer): Promise<Connection> {
    const { room } = this;
    const line = await room.connect(proxy(printer));
    return {
      line,
      greeting: `[Line ${lineName(line)}. Type ${GUEST_LOGIN} and RETURN. It will not be shown.]\r\n`,
      type: (keys) => void room.type(line, keys),
      hangUp: () => void room.hangUp(line),
    };
  }

  setWatching(on: boolean): void {
    void this.room.setWatching(on);
  }
}
