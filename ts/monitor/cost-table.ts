// Nanoseconds of PDP-8/I processor time. Estimates.
export const COSTS = {
  // The library's work
  keyHandled: 300_000,
  characterRead: 150_000,
  characterWritten: 150_000,
  characterAssembled: 600_000,
  symbolListed: 5_000_000,
  wordLoaded: 400_000,
  wordSearched: 30_000,
  reportLine: 3_000_000,
  programLineEdited: 10_000_000,
  characterCompiled: 700_000,
  numberPrinted: 8_000_000,
  numberRead: 4_000_000,
};
