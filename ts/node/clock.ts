import type { HostClock } from "../system/pacer.ts";

/** Node's steady clock, which setting the time of day does not move. */
export const nodeClock: HostClock = {
  now: () => performance.now(),
  after(milliseconds, callback) {
    if (milliseconds === 0) {
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    }
    const timeout = setTimeout(callback, milliseconds);
    return () => clearTimeout(timeout);
  },
};
