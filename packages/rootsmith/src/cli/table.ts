import Table from "cli-table3";
import type { Column, Report } from "../report/report.ts";

/** cli-table3's layout is quadratic in the rows, and a frame is no help once lines wrap. */
const MOST_FRAMED_ROWS = 100;
const WIDEST_FRAME = 160;
/** One very long cell should not pad every other row. */
const WIDEST_PADDING = 80;

/** A table with a frame or, if it is long or wide, as plain aligned columns, in linear time. */
export function formatTable(columns: readonly Column[], rows: readonly (readonly string[])[]): string {
  const head = columns.map(({ title }) => title);
  const colAligns = columns.map(({ align }) => align ?? "right");
  const widths = head.map((title, j) =>
    rows.reduce((widest, row) => Math.max(widest, row[j].length), title.length),
  );
  if (rows.length <= MOST_FRAMED_ROWS && widths.reduce((sum, width) => sum + width + 3, 1) <= WIDEST_FRAME) {
    const table = new Table({ head, colAligns, style: { head: [], border: [], compact: true } });
    table.push(...rows.map((row) => [...row]));
    return `${table.toString()}\n`;
  }
  const pad = (cell: string, j: number): string => {
    const width = Math.min(widths[j], WIDEST_PADDING);
    return colAligns[j] === "right" ? cell.padStart(width) : cell.padEnd(width);
  };
  return [head, ...rows].map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

/** A report as text, a line to each sentence. */
export function formatReport(report: Report): string {
  return report
    .map((part) => (typeof part === "string" ? `${part}\n` : formatTable(part.columns, part.rows)))
    .join("");
}
