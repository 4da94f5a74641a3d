// What the core asks of its host.

/** A line has started to print a character. */
export declare function characterStarted(line: i32, character: i32): void;
