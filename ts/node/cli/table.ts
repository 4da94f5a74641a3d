import Table from "cli-table3";

const BORDERS = ["top", "bottom", "left", "right", "mid", "left-mid", "right-mid", "mid-mid"];
const CORNERS = ["top-left", "top-mid", "top-right", "bottom-left", "bottom-mid", "bottom-right"];

/** Plain columns, two blanks apart, that `grep` and `awk` can read. Columns of numbers are set to the right. */
export function table(head: string[], rows: (string | number)[][], { allRight = false } = {}): string {
  const columns = new Table({
    head,
    chars: { ...Object.fromEntries([...BORDERS, ...CORNERS].map((part) => [part, ""])), middle: "  " },
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
    colAligns: head.map((_, column) => (allRight || typeof rows.at(0)?.[column] === "number" ? "right" : "left")),
  });
  columns.push(...rows);
  return columns.toString().replace(/ +$/gm, "");
}
