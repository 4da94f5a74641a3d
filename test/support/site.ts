// A site in this process, on the host's real clock and files.
import { onTestFinished } from "vitest";
import { Site, type SiteOptions } from "../../ts/node/site/site.ts";
import { diskFileWithPrograms } from "./programs.ts";

/** It runs flat out, and is closed when the test ends. */
export async function runningSite(options: Partial<SiteOptions> = {}): Promise<Site> {
  const disk = options.disk ?? diskFileWithPrograms(options.settings?.monitor);
  const site = await Site.open({ settings: {}, speed: Infinity, ...options, disk });
  onTestFinished(() => site.close());
  site.switchboard.pacer.start();
  return site;
}

/** Types a script on a line to its end, and gives what was printed. `onOutput` sees that as it grows. */
export function runScript(site: Site, script: string, onOutput?: (screen: string) => void): Promise<string> {
  let screen = "";
  const finished = new Promise<string>((resolve) => {
    const write = (characters: Uint8Array) => {
      screen += String.fromCharCode(...characters);
      onOutput?.(screen);
      return true;
    };
    const call = site.switchboard.connect({ write, finished: () => resolve(screen) }, { source: "piped" })!;
    call.type(Buffer.from(script));
    call.endInput();
  });
  return Promise.race([finished, site.failure]);
}
