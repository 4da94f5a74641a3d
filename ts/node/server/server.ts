// A server's life: open the site, listen, run until told to stop, and leave a snapshot.
import { CRLF } from "../../formats/ascii.ts";
import { promptOperator } from "../site/operator.ts";
import { loginHint, safeAddress } from "../site/passwords.ts";
import { signalled } from "../site/signals.ts";
import { Site, type SiteOptions } from "../site/site.ts";
import { serveSockets, type Listening } from "./socket-server.ts";

export interface ServerOptions extends SiteOptions {
  host: string;
  /** Ports. */
  telnet?: number;
  raw?: number;
  operator?: boolean;
}

export async function serve(options: ServerOptions): Promise<void> {
  const stopped = signalled();
  const site = await Site.open({ ...options, slowFailedLogins: true });
  const listeners: Listening[] = [];
  const closing = new AbortController();
  try {
    const host = await site.system.withFiles((files) => safeAddress(options.host, files, site.disk.path));
    const news = [`Disk: ${site.disk.description}`];
    for (const protocol of ["telnet", "raw"] as const) {
      const port = options[protocol];
      if (port === undefined) continue;
      const greeting = protocol === "telnet" ? (line: number) => greetingOn(site, line) : undefined;
      const listener = await serveSockets(site.switchboard, { protocol, host, port, greeting });
      listeners.push(listener);
      news.push(`Listening for ${protocol} on ${host} port ${listener.port}`);
    }
    console.error([...news, `${site.system.settings.lines} lines. CTRL/C stops the server.`].join("\n"));

    site.switchboard.pacer.start();
    await Promise.race([stopped, site.failure, ...(options.operator ? [operatorQuits(site, closing.signal)] : [])]);
    site.stop();
    if (site.disk.isKept || options.snapshot) {
      site.saveSnapshot();
      console.error(`Stopped. --resume carries on from ${site.snapshotPath}`);
    }
  } finally {
    closing.abort();
    if (options.operator) process.stdin.destroy();
    for (const listener of listeners) listener.close();
    site.close();
  }
}

/** The Monitor itself prints nothing, not even an echo, until the caller has logged in. */
function greetingOn({ system }: Site, line: number): string {
  if (!system.isFree(line)) return `[tss8 line ${line}: your job is as you left it]${CRLF}`;
  return `[tss8 line ${line}: type ${system.withFiles(loginHint)} and RETURN; it will not be shown]${CRLF}`;
}

/** The end of the operator's input does not stop the server. */
function operatorQuits(site: Site, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    promptOperator(site, { signal }).then((quit) => quit && resolve(), reject);
  });
}
