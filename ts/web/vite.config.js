import { readFileSync } from "node:fs";

/** Vite's own list of licences leaves out fonts, and what only the worker uses. */
const LICENCES = [
  "@fontsource/ibm-plex-mono/LICENSE",
  "@fontsource/jost/LICENSE",
  "@xterm/addon-fit/LICENSE",
  "@xterm/xterm/LICENSE",
  "comlink/LICENSE",
  "fflate/LICENSE",
  "idb-keyval/LICENCE",
];

const licences = {
  name: "licences",
  generateBundle() {
    const licenceOf = (name) => readFileSync(new URL(`../../node_modules/${name}`, import.meta.url), "utf8");
    const source = LICENCES.map((name) => `==== ${name} ====\n\n${licenceOf(name)}`).join("\n\n");
    this.emitFile({ type: "asset", fileName: "licences.txt", source });
  },
};

export default {
  // The page may be served from any folder.
  base: "./",
  logLevel: "warn",
  plugins: [licences],
  worker: { format: "es" },
  build: {
    outDir: "../../dist/page",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
};
