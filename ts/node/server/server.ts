// A server's life: open the site, listen, run until told to stop, and leave a snapshot.
import { EventFeed } from "../../api/events.ts";
import { Viewer } from "../../api/viewer.ts";
import { promptOperator } from "../site/operator.ts";
import { signalled } from "../site/signals.ts";
import { Site, type SiteOptions } from "../site/site.ts";
import { checkSnapshotPath } from "../snapshot-path.ts";
import type { PortOptions } from "./port-options.ts";
import { openPorts, type OpenPorts } from "./ports.ts";

export interface ServerOptions extends SiteOptions, PortOptions {
  operator?: boolean;
}

export async function serve(options: ServerOptions): Promise<void> {
  const stopped = signalled();
  const site = await Site.open({ ...options, slowFailedLogins: true });
  let opened: OpenPorts | undefined;
  const closing = new AbortController();
  try {
    const { system, switchboard } = site;
    const keepsSnapshot = site.disk.isKept || options.snapshot !== undefined;
    if (keepsSnapshot) checkSnapshotPath(site.snapshotPath);
    const viewer = (): Viewer => new Viewer(system, switchboard.pacer, new EventFeed(system));
    opened = await openPorts({ system, switchboard, viewer }, options, site.disk.path);
    const news = [`Disk: ${site.disk.description}`, ...describe(opened)];
    console.error([...news, `${system.settings.lines} lines. CTRL/C stops the server.`].join("\n"));

    switchboard.pacer.start();
    await Promise.race([stopped, site.failure, ...(options.operator ? [operatorQuits(site, closing.signal)] : [])]);
    site.stop();
    if (keepsSnapshot) {
      site.saveSnapshot();
      console.error(`Stopped. --resume carries on from ${site.snapshotPath}`);
    }
  } finally {
    closing.abort();
    if (options.operator) process.stdin.destroy();
    opened?.close();
    site.close();
  }
}

function describe({ host, ports }: OpenPorts): string[] {
  const listening = Object.entries(ports).map(
    ([protocol, port]) => `Listening for ${protocol} on ${host} port ${port}`,
  );
  const name = host.includes(":") ? `[${host}]` : host;
  return ports.http === undefined ? listening : [...listening, `The page is at http://${name}:${ports.http}/`];
}

/** The end of the operator's input does not stop the server. */
function operatorQuits(site: Site, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    promptOperator(site, { signal }).then((quit) => quit && resolve(), reject);
  });
}
