// What the lab lets one choose beyond a system's settings. The command line reads this without loading the rest.

export const LIBRARIES = ["ours", "dec"] as const;
export type LibraryName = (typeof LIBRARIES)[number];

export const MAX_SEED = 2 ** 32 - 1;
