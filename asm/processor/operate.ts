// Operate groups 1 and 2, as functions of the link and AC together.
import { settings } from "../settings";
import { OFFSET_MASK, PAGE_MASK, SIGN, WORD_MASK } from "../words";
import { CLA, CLL, CMA, CML, IAC, RAL, RAR, REVERSE_SKIP, SMA, SNL, SZA, TWICE } from "./instructions";
import { LINK, LINK_AND_AC } from "./registers";

const ROTATED_BITS = 13;

export function rotateLeft(value: i32, places: i32): i32 {
  return ((value << places) | (value >> (ROTATED_BITS - places))) & LINK_AND_AC;
}

export function rotateRight(value: i32, places: i32): i32 {
  return rotateLeft(value, ROTATED_BITS - places);
}

export function swapHalves(value: i32): i32 {
  return (value & LINK) | ((value & 0o77) << 6) | ((value >> 6) & 0o77);
}

/** Both rotates at once were never meant to be used, and each model has its own result. */
function rotateBothWays(value: i32, instruction: i32, address: i32): i32 {
  const places = instruction & TWICE ? 2 : 1;
  if (!settings.is8e) return rotateLeft(value, places) & rotateRight(value, places);
  if (places == 1) return value & (LINK | instruction);
  return (value & LINK) | (address & PAGE_MASK) | (instruction & OFFSET_MASK);
}

export function group1(value: i32, instruction: i32, address: i32): i32 {
  if (instruction & CLA) value &= LINK;
  if (instruction & CLL) value &= WORD_MASK;
  if (instruction & CMA) value ^= WORD_MASK;
  if (instruction & CML) value ^= LINK;
  if (instruction & IAC) value = (value + 1) & LINK_AND_AC;
  const places = instruction & TWICE ? 2 : 1;
  if (instruction & RAR && instruction & RAL) return rotateBothWays(value, instruction, address);
  if (instruction & RAR) return rotateRight(value, places);
  if (instruction & RAL) return rotateLeft(value, places);
  return instruction & TWICE && settings.is8e ? swapHalves(value) : value;
}

export function group2Skips(value: i32, instruction: i32): bool {
  const holds =
    ((instruction & SMA) != 0 && (value & SIGN) != 0) ||
    ((instruction & SZA) != 0 && (value & WORD_MASK) == 0) ||
    ((instruction & SNL) != 0 && (value & LINK) != 0);
  return holds != ((instruction & REVERSE_SKIP) != 0);
}
