/** A cell to write. `undefined` leaves it empty. */
export type CsvCell = string | number | boolean | undefined;

const PLAIN_NUMBER = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

function writeCell(cell: CsvCell): string {
  if (typeof cell !== "string") return cell === undefined ? "" : String(cell);
  if (PLAIN_NUMBER.test(cell)) return cell;
  // A spreadsheet would run such text as a formula.
  const text = /^(?:\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as CSV (RFC 4180, with `\n`). Numbers keep every digit, and no text can act as a formula. */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  return rows.map((row) => `${row.map(writeCell).join(",")}\n`).join("");
}
