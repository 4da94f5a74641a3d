// The date in twelve bits: days since 1 January 1974, counting 31 to every month.
import { WORD_MASK } from "./words.ts";

/** `month` and `day` count from 1. */
export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

const MONTH_NAMES = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];

const FIRST_YEAR = 1974;
const LAST_WHOLE_YEAR = 1984;
const MONTH_DAYS = 31;
const YEAR_DAYS = 12 * MONTH_DAYS;
/** A multiple of four, so that a leap year folds to a leap year. */
const FOLD_YEARS = 8;

/** The year itself if a date word holds it, and otherwise one that it does hold. */
export function foldYear(year: number): number {
  if (year >= FIRST_YEAR && year <= LAST_WHOLE_YEAR) return year;
  return FIRST_YEAR + ((((year - FIRST_YEAR) % FOLD_YEARS) + FOLD_YEARS) % FOLD_YEARS);
}

export function toDateWord({ year, month, day }: CalendarDate): number {
  return (foldYear(year) - FIRST_YEAR) * YEAR_DAYS + (month - 1) * MONTH_DAYS + day - 1;
}

/** The day that a host's clock shows, in its own time zone. */
export function hostDateWord(now: Date): number {
  return toDateWord({ year: now.getFullYear(), month: now.getMonth() + 1, day: now.getDate() });
}

export function fromDateWord(word: number): CalendarDate {
  const days = word & WORD_MASK;
  return {
    year: FIRST_YEAR + Math.floor(days / YEAR_DAYS),
    month: Math.floor((days % YEAR_DAYS) / MONTH_DAYS) + 1,
    day: (days % MONTH_DAYS) + 1,
  };
}

/** The date word of a later day, by the real calendar. */
export function addDays(word: number, days: number): number {
  const { year, month, day } = fromDateWord(word);
  const later = new Date(Date.UTC(year, month - 1, day + days));
  return toDateWord({ year: later.getUTCFullYear(), month: later.getUTCMonth() + 1, day: later.getUTCDate() });
}

/** `25-DEC-75`, or `5-JAN-76`. */
export function formatDate(word: number, separator = "-"): string {
  const { year, month, day } = fromDateWord(word);
  return [day, MONTH_NAMES[month - 1], year % 100].join(separator);
}
