// What the core asks of its host.

/** A line has started to print a character. */
export declare function characterStarted(line: i32, character: i32): void;

// These three are called only while the host is watching.

/** The instruction field or the mode has changed. */
export declare function fieldEntered(field: i32, userMode: bool): void;
export declare function transferStarted(address: i32, words: i32, field: i32, writing: bool): void;
export declare function transferEnded(time: i64): void;

/** Called after each step, while the host is tracing. */
export declare function stepTraced(address: i32, startedAt: i64): void;

/** The next frame of the tape in the reader, or -1 if there is none. */
export declare function nextFrame(): i32;
export declare function framePunched(frame: i32): void;

// For the devices that the host plays
export declare function hostIot(device: i32, instruction: i32, ac: i32): i32;
export declare function hostEvent(due: i64): void;
export declare function hostReset(): void;

/** The translator is to look at a field, and answer with `runField` or `restField`. The counts are since it last did. */
export declare function reviewField(field: i32, installed: bool, translated: f64, exits: i32, interpreted: i32): void;
