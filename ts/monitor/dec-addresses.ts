// Where TSS/8.24 keeps things in core. PEEK lays out a likeness here, and ts/system/dec reads the real ones.
// The names in capitals are those of its source.

export const Field0 = {
  /** UUOADD: where the last IOT that a job issued is. */
  lastIotAddress: 0o4,
  jobTable: 0o44,
  freeBlocks: 0o47,
  /** Two words, the high one first. */
  clock: 0o50,
  swapRequest: 0o53,
  currentJob: 0o160,
  deviceTable: 0o163,
  /** DSBUSY: transfers queued, less one. */
  diskBusy: 0o165,
  date: 0o166,
  userFields: 0o1315,
  /** The entry in CORTBL for field 2, where the command interpreter and the file handler take turns. */
  overlayField: 0o7002,
} as const;

export const Field1 = {
  lastLine: 0o170,
  jobCount: 0o171,
  deviceTable: 0o172,
  uptime: 0o173,
  outputRegisters: 0o200,
} as const;

/** In the status word of a printer's block. */
export const OUTPUT_STOPPED = 0o4000;
