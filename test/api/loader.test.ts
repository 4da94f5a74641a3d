// The loader keeps its first core, so each case gets a copy of the module that has loaded none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { ROOT } from "../support/host.ts";
import { serving } from "../support/server.ts";

const PATH = join(ROOT, "dist/core_bg.wasm");
const bytes = new Uint8Array(readFileSync(PATH));

function freshCore() {
  vi.resetModules();
  return import("../../ts/core.ts");
}
afterAll(() => void vi.resetModules());

function expectItRuns({ Machine, assemble }: Awaited<ReturnType<typeof freshCore>>) {
  const machine = new Machine();
  machine.load(assemble("*200\nCLA IAC RAL; HLT\n$").tape);
  machine.start();
  machine.runFor(1_000_000n);
  expect(machine.registers.ac).toBe(2);
}

async function served(path = "core_bg.wasm") {
  const { server } = await serving(({ url }, response) => {
    if (url === "/core_bg.wasm") response.setHeader("Content-Type", "application/wasm").end(bytes);
    else response.writeHead(404).end();
  });
  return `${server}/${path}`;
}

const SOURCES = {
  "its own place": async () => undefined,
  bytes: async () => bytes,
  "an ArrayBuffer": async () => bytes.buffer,
  "a compiled module": () => WebAssembly.compile(bytes),
  "a file URL": async () => pathToFileURL(PATH),
  "a URL": async () => new URL(await served()),
  "a string": served,
  "a Request": async () => new Request(await served()),
  "a Response": async () => fetch(await served()),
  "a Response of the wrong type": async () => new Response(bytes),
};

test.each(Object.entries(SOURCES))("the core loads from %s", async (_, source) => {
  const core = await freshCore();
  const exports = await core.default({ module_or_path: await source() });
  expect(exports.memory).toBeInstanceOf(WebAssembly.Memory);
  expectItRuns(core);
});

test("it takes a promise, and the bare argument with a warning", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const core = await freshCore();
  await core.default(fetch(await served()));
  expect(warn).toHaveBeenCalledOnce();
  expectItRuns(core);
});

test.each([bytes, new WebAssembly.Module(bytes)])(
  "initSync loads it, and later calls change nothing",
  async (module) => {
    const core = await freshCore();
    const exports = core.initSync({ module });
    expectItRuns(core);
    expect(await core.default({ module_or_path: new Uint8Array(3) })).toBe(exports);
    expect(core.initSync({ module: new Uint8Array(3) })).toBe(exports);
  },
);

test("a failure names its cause, and the next try may succeed", async () => {
  const core = await freshCore();
  expect(() => new core.Machine()).toThrow("await init()");
  await expect(core.default({ module_or_path: await served("lost.wasm") })).rejects.toThrow(/lost.wasm: status 404/);
  await core.default();
  expectItRuns(core);
});
