/** The classes of key that wake a program, as KSB takes them. */
export const Break = {
  everyKey: 0o4000,
  letter: 0o2000,
  digit: 0o1000,
  tab: 0o400,
  lineEnd: 0o200,
  /** `!` to `/`, `:` and `;` */
  punctuation: 0o100,
  space: 0o040,
  /** `<` to `@` */
  relation: 0o020,
  /** `[` to `_` */
  bracket: 0o010,
  rubout: 0o004,
  altMode: 0o002,
  /** Controls and lower case. */
  others: 0o001,
} as const;
