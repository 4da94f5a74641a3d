import type { FileSystem } from "../fs/file-system.ts";
import type { Machine } from "../machine/machine.ts";
import type { Costs } from "./costs.ts";
import type { MonitorEvent } from "./observation.ts";
import type { Library } from "./program.ts";
import type { MonitorState } from "./state.ts";

/** What every part of the Monitor works on. All that changes is in `state`, the machine and its disk. */
export interface Kernel {
  readonly state: MonitorState;
  readonly machine: Machine;
  readonly fs: FileSystem;
  readonly library: Library;
  readonly costs: Costs;
  /** Goes up when a file or directory has changed. */
  diskVersion: number;
  observer: ((event: MonitorEvent) => void) | undefined;
}

export const VERSION = { text: "TSS/8.19", word: 0o23 } as const;
