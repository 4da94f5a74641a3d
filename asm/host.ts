// What the core asks of its host.

/** A line has started to print a character. */
export declare function characterStarted(line: i32, character: i32): void;

// These three are called only while the host is watching.

/** The instruction field or the mode has changed. */
export declare function fieldEntered(field: i32, userMode: bool): void;
export declare function transferStarted(address: i32, words: i32, field: i32, writing: bool): void;
export declare function transferEnded(time: i64): void;
