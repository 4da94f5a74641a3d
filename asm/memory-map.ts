// Linear memory. Records and small tables lie between STATIC_DATA and DISK, where the compiler puts them.
const KILOBYTE: usize = 1024;

/** 32K words, each in a 32-bit cell: the host's processor forwards those from store to load faster than 16-bit ones. */
export const CORE: usize = 0;
/** A byte for each word of core: see translations.ts. */
export const MARKS: usize = 128 * KILOBYTE;
/** `memoryBase` in asconfig.json. */
export const STATIC_DATA: usize = 256 * KILOBYTE;
/** Four platters of 16-bit words. */
export const DISK: usize = STATIC_DATA + 256 * KILOBYTE;
/** Eight tapes of 16-bit words. */
export const DECTAPES: usize = DISK + 2048 * KILOBYTE;
/** The words that each translation assumes, up to the end of memory. */
export const ASSUMPTIONS: usize = DECTAPES + 3072 * KILOBYTE;
