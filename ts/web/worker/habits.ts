// What simulated users do. None of them saves a file.

export interface Habit {
  /** Typed once, after logging in. */
  setup: string[];
  /** Typed again and again. */
  command: string;
  /** The longest pause before the command, in seconds. */
  think: number;
}

const inBasic = (name: string, program: string[]): string[] => ["R BASIC", "NEW", name, ...program];

const PRIMES: Habit = {
  setup: inBasic("PRIMES", [
    "10 FOR N=1001 TO 1199 STEP 2",
    "20 FOR D=3 TO SQR(N) STEP 2",
    "30 IF N=D*INT(N/D) THEN 60",
    "40 NEXT D",
    "50 PRINT N;",
    "60 NEXT N",
    "70 END",
  ]),
  command: "RUN",
  think: 1,
};

const ROOTS: Habit = {
  setup: ["R FOCAL", "YES", "1.1 FOR N=2,30; SET X=N; DO 2; TYPE N,X,!", "2.1 FOR K=1,12; SET X=(X+N/X)/2"],
  command: "DO 1",
  think: 8,
};

const DARTS: Habit = {
  setup: inBasic("DARTS", [
    "10 LET H=0",
    "20 FOR T=1 TO 400",
    "30 LET H=H+1-INT(RND(0)^2+RND(0)^2)",
    "40 NEXT T",
    '50 PRINT "PI IS NEAR";H/100',
    "60 END",
  ]),
  command: "RUN",
  think: 10,
};

const CURIOUS: Habit = { setup: [], command: "SYSTAT", think: 15 };

/** Users take these in turn. */
export const HABITS: readonly Habit[] = [PRIMES, ROOTS, DARTS, ROOTS, DARTS, CURIOUS];
