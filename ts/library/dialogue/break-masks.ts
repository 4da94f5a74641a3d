/** The classes of key that wake a program, as KSB takes them. */
export const Break = {
  everyKey: 0o4000,
  lineEnd: 0o200,
  rubout: 0o004,
  tab: 0o400,
  altMode: 0o002,
  others: 0o001,
} as const;
