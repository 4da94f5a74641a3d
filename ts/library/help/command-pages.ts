import type { Pages } from "./page.ts";

export const COMMAND_PAGES: Pages = {
  ASSIGN: {
    text: `
ASSIGN R      Takes the paper-tape reader for your job.
ASSIGN P      Takes the punch.
ASSIGN D n    Takes DECtape n (0-7); with no n, the first that is free.
The device is yours until RELEASE or LOGOUT.`,
  },
  BREAK: {
    text: `
BREAK mask    Chooses the keys that wake your program. Alone, shows it.
  4000 every key     2000 letters     1000 digits      0400 tab
  0200 line ends     0100 ! to / : ;  0040 blank       0020 < to @
  0010 [ to _        0004 RUBOUT      0002 ALT MODE    0001 the rest`,
  },
  BROADCAST: { text: `\nBROADCAST text    Prints the text on every terminal. Accounts 1 and 3.` },
  CLOSE: { text: `\nCLOSE n ...    Closes the files that are open under these numbers (0-3).` },
  CREATE: {
    text: `
CREATE name    Makes a file of one segment (256 words), in place of any
               of that name. OPEN and EXTEND make it longer.`,
  },
  DEPOSIT: { text: `\nDEPOSIT address word ...    Stores up to ten words in your core.` },
  DUPLEX: { text: `\nDUPLEX    Echoes the keys that your program reads. UNDUPLEX stops that.` },
  EXAMINE: { text: `\nEXAMINE address count    Shows up to ten (decimal) words of your core.` },
  EXTEND: { text: `\nEXTEND n count    Adds segments (a decimal count) to open file n.` },
  F: {
    text: `
F n    Shows the owner, name, extension, protection and size of open
       file n.`,
  },
  FORCE: {
    text: `
FORCE line text    Types the text on another line. An up-arrow and a
                   letter stand for a control key. Accounts 1 and 3.`,
  },
  LOAD: {
    text: `
LOAD account name position first last
Reads a file into core, from word POSITION of the file into addresses
FIRST to LAST. Only the name is needed. For a BIN file use LOADER.`,
  },
  LOGIN: { text: `\nLOGIN account password    Starts a job. The line is not echoed.` },
  LOGOUT: {
    also: ["KJOB"],
    text: `
LOGOUT      Ends your job and frees its devices. KJOB does the same.
LOGOUT:Q    The same, with no report.
LOGOUT:K    Also deletes every file that you have not protected.`,
  },
  OFF: { text: `\nOFF    Lets only accounts 1-3 log in, until ON. Accounts 1 and 3.` },
  ON: { text: `\nON    Lets everyone log in again after OFF. Accounts 1 and 3.` },
  OPEN: {
    text: `
OPEN n name account    Opens a file as number n (0-3), for F, EXTEND,
                       REDUCE, RENAME and PROTECT. Leave out the account
                       for a file of your own.`,
  },
  PROTECT: {
    text: `
PROTECT n code    Sets the protection of open file n. Add together:
  01 others may not read            02 others may not write
  04 your project may not read      10 your project may not write
  20 you may not write
A new file has 12. Add 200 times the extension to keep that: ASC is 1,
SAV 2, BIN 3 and BAS 4.`,
  },
  R: {
    text: `
R name           Runs a program of the library.
R name:option    Gives it an option too, as in R CAT:S.`,
  },
  REDUCE: {
    text: `
REDUCE n count    Takes segments (a decimal count) off the end of open
                  file n. Taking them all deletes the file.`,
  },
  RELEASE: { text: `\nRELEASE R, RELEASE P, RELEASE D n    Gives back what ASSIGN took.` },
  RENAME: { text: `\nRENAME n name    Gives open file n a new name.` },
  RESTART: {
    text: `
RESTART address    Sets where CTRL/C sends your program. Alone, shows
                   the address.`,
  },
  RUN: {
    text: `
RUN account name address
Loads a file that SAVE made, and starts it. Only the name is needed: the
account is then yours, and the address 0.`,
  },
  S: { text: `\nS    Stops your program: type CTRL/B first. START goes on with it.` },
  SAVE: {
    text: `
SAVE account name position first last
Writes addresses FIRST to LAST of core at word POSITION of a file. Only
the name is needed. The file must exist and is not made longer, so for
all of core: CREATE X, OPEN 0 X, EXTEND 0 15, CLOSE 0, SAVE X.`,
  },
  START: {
    text: `
START address    Runs your program from there, with AC and link clear.
START            Goes on from where it stopped.`,
  },
  SWITCH: { text: `\nSWITCH word    Sets the switch register that OSR reads. Alone, shows it.` },
  TALK: { text: `\nTALK line text    Prints the text on another terminal, if it is idle.` },
  TIME: {
    text: `
TIME        The processor time that you have used.
TIME 0      The time of day.
TIME job    The processor time of another job.`,
  },
  UNDUPLEX: { text: `\nUNDUPLEX    Stops the echo of the keys that your program reads.` },
  USER: { text: `\nUSER job    Shows a job's account and line. Alone, your own.` },
  VERSION: { text: `\nVERSION    Shows the Monitor's version.` },
  WHERE: { text: `\nWHERE    Shows your switch register, PC, link, AC and MQ.` },
};
