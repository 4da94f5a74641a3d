// Who is asking for an interrupt.
import type { CoreRecord } from "./records.ts";

/** In the order of `Source` in asm/bus.ts, which is the order of urgency. */
const SOURCES = ["clock", "disk", "dectape", "reader", "punch", "keyboard", "printer", "userTrap", "host"] as const;

export interface InterruptRequest {
  device: (typeof SOURCES)[number];
  /** Of a keyboard or printer; otherwise 0. */
  line: number;
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export function mostUrgent(bus: CoreRecord<"bus">, lines: CoreRecord<"lineRequests">): InterruptRequest | undefined {
  const { requests } = bus;
  if (requests === 0) return undefined;
  const device = SOURCES[lowestBit(requests)];
  if (device === "keyboard") return { device, line: lowestBit(lines.keyboards) };
  return { device, line: device === "printer" ? lowestBit(lines.printers) : 0 };
}
