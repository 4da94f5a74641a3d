// Linear memory.
const KILOBYTE: usize = 1024;
/** Keeps a word and its notes out of the same set of the host's cache. */
const SKEW: usize = 1344;

/** All 4096 instructions, decoded for the interpreter. At 0, so that it need add nothing to find one. */
export const DECODED: usize = 0;
/** 32K words, each in a 32-bit cell: the host's processor forwards those from store to load faster than 16-bit ones. */
export const CORE: usize = DECODED + 64 * KILOBYTE;
/** A cell beside each word, for what the field's translation makes of it. See translation/marks.ts. */
export const MARKS: usize = CORE + 128 * KILOBYTE + SKEW;
/** Records and small tables, where the compiler puts them: `memoryBase` in asconfig.json. */
const STATIC_DATA: usize = 384 * KILOBYTE;
/** Four cells for each word, for how it has been used. See translation/samples.ts. */
export const SAMPLES: usize = STATIC_DATA + 128 * KILOBYTE;
/** Four platters of 16-bit words. */
export const DISK: usize = SAMPLES + 512 * KILOBYTE;
/** Eight tapes of 16-bit words. */
export const DECTAPES: usize = DISK + 2048 * KILOBYTE;
/** The observer's tables, in the last two of the eight megabytes that asconfig.json asks for. */
export const OBSERVER: usize = DECTAPES + 3072 * KILOBYTE;
