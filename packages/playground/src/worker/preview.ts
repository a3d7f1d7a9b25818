// A report cut down to what a page can lay out at once, however large the result.
import type { Report, ReportTable } from "rootsmith/internal";
import { ROWS_PER_PAGE, type Summary } from "./protocol.ts";

const MOST_PARTS = 80;
const MOST_COLUMNS = 40;
const LONGEST_TEXT = 1200;
const SEE_DOWNLOADS = "are left out here; the downloads hold them.";

/** The end stays, since a number's exponent is there. */
function shortened(text: string): string {
  const gap = text.length - LONGEST_TEXT;
  return gap <= 0 ? text : `${text.slice(0, LONGEST_TEXT - 40)}…[${gap} more characters]…${text.slice(-40)}`;
}

export function pageOf({ rows }: ReportTable, page: number): string[][] {
  return rows
    .slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE)
    .map((row) => row.slice(0, MOST_COLUMNS).map(shortened));
}

export function previewOf(report: Report): Summary["parts"] {
  const partsAt = (id: number): Summary["parts"] => {
    const part = report[id];
    if (typeof part === "string") return part === "" ? [] : [shortened(part)];
    const { columns, rows } = part;
    const table = {
      id,
      columns: columns.slice(0, MOST_COLUMNS),
      rows: pageOf(part, 0),
      rowCount: rows.length,
    };
    return columns.length > MOST_COLUMNS ? [table, `Further columns ${SEE_DOWNLOADS}`] : [table];
  };
  const ids = [...report.keys()];
  if (ids.length <= MOST_PARTS) return ids.flatMap(partsAt);
  // A report may end with its verdict.
  const last = report.findLastIndex((part) => typeof part !== "string") + 1;
  return [
    ...ids.slice(0, Math.min(last, MOST_PARTS)).flatMap(partsAt),
    `Further parts ${SEE_DOWNLOADS}`,
    ...ids.slice(last).slice(-MOST_PARTS).flatMap(partsAt),
  ];
}
