// What a running program asks of the operating system. Its code holds nothing but words, so a file can hold it.

/** The IOTs, and what each takes in AC. */
export const Service = {
  /** A `RunError`. */
  error: 0o6100,
  stop: 0o6101,
  pause: 0o6102,
  /** The device of the READ or WRITE that follows. */
  device: 0o6103,
  // These four begin a transfer, and take the index of a format.
  accept: 0o6104,
  type: 0o6105,
  read: 0o6106,
  write: 0o6107,
  // These two take the address of a variable in the list.
  integer: 0o6110,
  real: 0o6111,
  endOfList: 0o6112,
} as const;

/** The devices, as READ and WRITE number them. */
export const DeviceCode = { console: 1, paperTape: 2, disk: 3 } as const;

/** The routines in pal/ report 21, and some of these, by their numbers. */
export const RunError = {
  checksum: 0o01,
  notABinary: 0o02,
  binaryUnreadable: 0o04,
  reader: 0o05,
  divisionByZero: 0o11,
  badReal: 0o12,
  badOperation: 0o13,
  diskTransfer: 0o14,
  notAFormat: 0o15,
  badFormat: 0o16,
  realTooLarge: 0o17,
  rootOfNegative: 0o20,
  badLogarithm: 0o22,
  badDevice: 0o40,
  diskFull: 0o41,
} as const;

/** Thrown by a service that ends the run. */
export class RunFailure extends Error {
  readonly code: number;

  constructor(code: number) {
    super(`FORTRAN error ${code.toString(8)}`);
    this.code = code;
  }
}
