// Teletype characters, as 7-bit codes.
export const NUL = 0o000;
export const CTRL_B = 0o002;
export const CTRL_C = 0o003;
export const CTRL_D = 0o004;
export const BEL = 0o007;
export const BACKSPACE = 0o010;
export const TAB = 0o011;
export const LF = 0o012;
export const VT = 0o013;
export const FF = 0o014;
export const CR = 0o015;
export const XON = 0o021;
export const XOFF = 0o023;
export const CTRL_U = 0o025;
export const ESC = 0o033;
export const SPACE = 0o040;
/** Underscore on a modern keyboard. */
export const BACK_ARROW = 0o137;
export const ALT_MODE = 0o175;
export const RUBOUT = 0o177;

export const CRLF = "\r\n";
/** Columns between tab stops. */
export const TAB_STOP = 8;
export const TELETYPE_COLUMNS = 72;
export const ASCII_MASK = 0o177;
/** A line or a paper tape carries eight bits. */
export const FRAME_MASK = 0o377;
/** A Teletype sends every key with its eighth bit set. */
export const MARK_BIT = 0o200;

/** The two keys that reach the Monitor whatever the job is doing. */
export function isBreakKey(key: number | undefined): boolean {
  return key === CTRL_B || key === CTRL_C;
}
