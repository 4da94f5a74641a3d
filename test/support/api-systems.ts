import { onTestFinished } from "vitest";
import { wordsToImage } from "../../ts/formats/disk-image.ts";
import { type SystemOptions, createSystem } from "../../ts/index.ts";
import { DEC_INIT_TAPE } from "../../ts/node/media.ts";
import { readMedia } from "./host.ts";
import { diskWithPrograms } from "./programs.ts";

/** A system of the public API, with the test programs. It is closed when the test ends. */
export async function systemWithPrograms(options: SystemOptions = {}) {
  const initTape = options.monitor === "dec" ? readMedia(DEC_INIT_TAPE) : undefined;
  const system = await createSystem({ disk: wordsToImage(diskWithPrograms(options.monitor)), initTape, ...options });
  onTestFinished(() => system.close());
  return system;
}
