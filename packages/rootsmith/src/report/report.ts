// What people read about a result, apart from how it is laid out: a terminal and a page show the same words.

/** A column of a table for people. Numbers align right. */
export interface Column {
  readonly title: string;
  readonly align?: "left" | "right";
}

export interface ReportTable {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
}

/** Lines of text and tables, in reading order. */
export type Report = readonly (string | ReportTable)[];

/** A table to spread into a report: nothing, if it has no rows. */
export function tableOf(columns: readonly (Column | string)[], rows: ReportTable["rows"]): ReportTable[] {
  if (rows.length === 0) return [];
  return [
    {
      columns: columns.map((column) =>
        typeof column === "string" ? { title: column } : { title: column.title, align: column.align },
      ),
      rows,
    },
  ];
}

/** "1 root", "2 roots". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Ten significant digits, without trailing zeros. */
export const shortNumber = (x: number): string => String(Number(x.toPrecision(10)));
