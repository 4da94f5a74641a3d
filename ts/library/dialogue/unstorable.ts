import { type BasicLine, unstorableIn } from "../../formats/basic-file.ts";

/** Why a BASIC program cannot be put in a file unchanged, if it cannot. */
export function refusalToStore(lines: readonly BasicLine[]): string | undefined {
  const line = lines.find(({ text }) => unstorableIn(text));
  return line && `CAN'T SAVE ${unstorableIn(line.text)} ON LINE ${line.number}`;
}
