// Runs unchanged in Node and in a browser: eight users play one dialogue, in too little core to hold them all.
import { createSystem } from "tss8";

export async function play({ steps }) {
  const system = await createSystem({ core: 16 });
  const lines = Array.from({ length: 8 }, () => system.connect());
  const users = lines.map(async (line) => {
    const replies = [];
    for (const { send } of [{ send: "LOGIN 1234 ABCD\r" }, ...steps]) {
      replies.push({ got: await line.ask(send), at: String(system.now) });
    }
    return replies;
  });
  let lastTransfer;
  system.on("disk", ({ time }) => (lastTransfer = time));
  return { users: await Promise.all(users), end: String(system.now), lastTransfer: String(lastTransfer) };
}
