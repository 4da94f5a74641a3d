// A line as a pair of Web Streams.
import type { Line, LineOptions } from "./line.ts";

export interface LineStreams {
  readonly line: Line;
  /** What the line prints. While it is not read, the job waits. Cancelling it hangs up. */
  readonly readable: ReadableStream<Uint8Array>;
  /** Keys. Closing it hangs up once the line is ready, and aborting it does so at once. */
  readonly writable: WritableStream<string | Uint8Array>;
}

const BUFFERED_BYTES = 4096;

/** `untilDone` resolves once its condition holds. */
export function connectStreams(
  connect: (print: LineOptions["print"]) => Line,
  untilDone: (isDone: () => boolean) => Promise<void>,
): LineStreams {
  let output: ReadableStreamDefaultController<Uint8Array>;
  let isOver = false;
  const line = connect((text) => {
    output.enqueue(new TextEncoder().encode(text));
    if ((output.desiredSize ?? 0) <= 0) line.pause();
  });
  const cancel = (): void => {
    isOver = true;
    line.hangUp();
  };
  const end = (): void => {
    if (!isOver) output.close();
    cancel();
  };
  const readable = new ReadableStream<Uint8Array>(
    { start: (controller) => void (output = controller), pull: () => line.resume(), cancel },
    new ByteLengthQueuingStrategy({ highWaterMark: BUFFERED_BYTES }),
  );
  const writable = new WritableStream<string | Uint8Array>({
    write: (keys) => line.type(keys),
    close: () => untilDone(() => isOver || line.isReady).finally(end),
    abort: end,
  });
  return { line, readable, writable };
}
