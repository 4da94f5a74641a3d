// Assembles each language's PAL runtime into a module of its own, so that starting a process assembles nothing.
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const LIBRARY = "ts/library";
const SHARED = "runtime";

const palFolder = (name) => join(LIBRARY, name, "pal");
const outputOf = (language) => join(LIBRARY, language, "runtime.generated.ts");
const languages = () => readdirSync(LIBRARY).filter((name) => name !== SHARED && existsSync(palFolder(name)));

function sourcesOf(name) {
  const files = readdirSync(palFolder(name)).filter((file) => file.endsWith(".pal"));
  const read = (file) => readFileSync(join(palFolder(name), file), "utf8");
  return Object.fromEntries(files.map((file) => [basename(file, ".pal"), read(file)]));
}

export function runtimeFiles() {
  return {
    inputs: ["ts/formats", "ts/assembler", join(LIBRARY, SHARED), ...languages().map(palFolder)],
    output: outputOf(languages()[0]),
  };
}

export async function buildRuntimes() {
  // Our assembler is TypeScript, and has not been compiled yet.
  const { runnerImport } = await import("vite");
  const { module } = await runnerImport(`./${LIBRARY}/${SHARED}/assemble-runtime.ts`);
  for (const language of languages()) {
    const runtime = module.assembleRuntime(sourcesOf(SHARED), sourcesOf(language));
    const lines = [
      `import type { Runtime } from "../${SHARED}/runtime.ts";`,
      `export const RUNTIME: Runtime = JSON.parse('${JSON.stringify(runtime)}');`,
    ];
    writeFileSync(outputOf(language), `${lines.join("\n")}\n`);
  }
}
