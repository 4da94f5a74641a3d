import { formatDate } from "../../formats/date-word.ts";
import type { FileSummary } from "../../fs/types.ts";
import { accountColumn, fileColumn, fileRow, right } from "../dialogue/columns.ts";
import { blocksOf, type TapeDirectory } from "./tape-directory.ts";

export function diskListing(account: number, today: number, files: FileSummary[]): string[] {
  return [
    ...["", "", `DISK FILES FOR USER ${accountColumn(account).replaceAll(" ", "")} ON ${formatDate(today)}.`],
    ...["", "NAME      SIZE  PROT    DATE", ...files.map((file) => fileRow(file, 12)), ""],
  ];
}

export function tapeListing(directory: TapeDirectory): string[] {
  const rows = directory.files.map(
    (file) => fileColumn(file) + right(blocksOf(directory, file.number).length, 4) + right(formatDate(file.date), 11),
  );
  return ["", "", "", `${blocksOf(directory, 0).length}. FREE BLOCKS`, "", "NAME      SIZE    DATE", ...rows, ""];
}
