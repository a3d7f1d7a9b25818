import { isMeantAsNumber, type NumberText } from "../table/number.ts";
import type { CellLine } from "../table/split.ts";
import { numberAt, type Table } from "../table/table.ts";
import { badFile } from "../text/errors.ts";

const TRIPLET_HEADER = /^(?:i,j|rows?,col(?:umn)?s?),(?!k$)[^,]+$/i;

/** Whether the cells count up from 0 or 1, as the row and column names of pandas and R do. */
function isIndex(cells: readonly string[]): boolean {
  return [0, 1].some((first) => cells.every((cell, k) => cell === String(first + k)));
}

function trimmed(row: CellLine): CellLine {
  return { ...row, cells: row.cells.slice(0, row.cells.findLastIndex((cell) => cell !== "") + 1) };
}

/** The rows of numbers, and how many cells at their left hold names. */
function withoutNames({ rows: all, header }: Table): { rows: CellLine[]; margin: number } {
  let rows = all.map(trimmed);
  const [corner, ...names] = rows[0].cells;
  const numbered = corner === "" && rows.length > 1 && isIndex(names);
  // Without its index, pandas still numbers the columns. Only the shape tells that from a row of entries.
  const headed =
    corner === "0" && isIndex(rows[0].cells) && rows.length === names.length + 2 && names.length > 0;
  if (numbered || headed) rows = rows.slice(1);
  const first = rows.map(({ cells }) => cells[0]);
  const indexed =
    (numbered || header.length > 1) && rows[0].cells.length === rows.length + 1 && isIndex(first);
  const named =
    rows[0].cells.length > 1 &&
    first.every((cell) => cell !== "" && !isMeantAsNumber(cell) && !/^[ij]$/i.test(cell));
  return { rows, margin: indexed || named ? 1 : 0 };
}

/** The square matrices of a table, which empty lines set apart. */
export function readGrids(table: Table): NumberText[][][] {
  if (TRIPLET_HEADER.test(table.header.join())) {
    throw badFile(
      "This table lists entries by row and column, and does not show the size or where counting starts. Save it as Matrix Market, or as JSON with { size, entries }.",
    );
  }
  const { rows, margin } = withoutNames(table);
  const size = rows[0].cells.length - margin;
  const numbers = rows.map((row, k) => {
    const entries = row.cells.slice(margin).map((_, j) => numberAt(table, row, margin + j));
    if (entries.length === size) return entries;
    throw badFile(
      `Line ${row.line}: row ${k + 1} has ${entries.length} ${entries.length === 1 ? "entry" : "entries"}, but row 1 has ${size}.`,
    );
  });
  if (rows.length % size !== 0 || rows.some((row, k) => k > 0 && k % size === 0 && !row.afterGap)) {
    throw badFile(
      `The matrix is ${rows.length} × ${size}, but must be square. Several matrices in one file need empty lines between them.`,
    );
  }
  return Array.from({ length: rows.length / size }, (_, k) => numbers.slice(k * size, (k + 1) * size));
}
