import { describeValue, invalid, itemsOf } from "@rootsmith/strategy/internal";

/** A cell to write. `undefined` leaves it empty. */
export type CsvCell = string | number | boolean | undefined;

const PLAIN_NUMBER = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

function writeCell(cell: unknown): string {
  if (cell === undefined) return "";
  if (typeof cell === "number" || typeof cell === "boolean") return String(cell);
  if (typeof cell !== "string")
    throw invalid(`A cell must be a string, a number or a boolean, not ${describeValue(cell)}.`);
  if (PLAIN_NUMBER.test(cell)) return cell;
  // A spreadsheet would run such text as a formula.
  const text = /^(?:\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as CSV (RFC 4180, with `\n`). Numbers keep every digit, and no text can act as a formula. */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  return itemsOf(rows, "the rows")
    .map((row) => `${itemsOf(row, "a row").map(writeCell).join(",")}\n`)
    .join("");
}
