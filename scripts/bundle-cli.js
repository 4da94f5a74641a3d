// Joins the command line's modules into a few files: loading them one by one would double the time that it takes to start.
import { dirname, isAbsolute, relative, sep } from "node:path";

/** Nearly every command needs these, and what they import, so they go in one file. */
const COMMON = /dist[\\/](machine[\\/]|node[\\/](host-files|cli[\\/](bare-options|exit-status)))/;

/** `output` is a file, in a folder of its own. */
export async function bundleCli(input, output) {
  const { build } = await import("rolldown");
  const folder = dirname(output);

  // A module finds the core, fixtures and workers from where it stood, so it must go on believing that it is there.
  const keepPlace = {
    name: "keep-place",
    transform(code, file) {
      const place = JSON.stringify(relative(folder, file).replaceAll(sep, "/"));
      return code.replaceAll("import.meta.url", `new URL(${place}, import.meta.url).href`);
    },
  };
  await build({
    input,
    platform: "node",
    external: (name) => !/^[.#]/.test(name) && !isAbsolute(name),
    plugins: [keepPlace],
    output: {
      dir: folder,
      entryFileNames: relative(folder, output),
      cleanDir: true,
      comments: false,
      codeSplitting: { groups: [{ name: "common", test: COMMON }] },
    },
  });
}
