import type { System } from "./system.ts";

/** What a system needs of its Monitor. The hosted one and DEC's both fit. */
export interface RunningMonitor extends Pick<
  System,
  | "nextWorkAt"
  | "runUntil"
  | "canTake"
  | "isSettled"
  | "wantsKey"
  | "isAtMonitor"
  | "holdOutput"
  | "hangUp"
  | "isFree"
  | "diskVersion"
> {
  /** Plain data. */
  readonly state: unknown;
  /** Needed only by a Monitor whose files the host may change. */
  isOpen?: System["isOpen"];
}
