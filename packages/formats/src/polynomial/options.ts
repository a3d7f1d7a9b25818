import type { TableOptions } from "../table/table.ts";

/** Constant term first, or highest power first. */
export type Order = "ascending" | "descending";

/** What a column of a coefficient table holds. */
export type ColumnRole = "power" | "coefficient" | "re" | "im" | "skip";

/** Options of `readPolynomialFile`. Messages name them by their flags: `--order`, `--columns`, `--decimal`. */
export interface ReadOptions extends TableOptions {
  /** The file's name. Only the endings `.json` and `.pol` matter; other kinds show by their content. */
  readonly name?: string;
  /** The order of a bare list. A file that gives the power of each coefficient needs none. */
  readonly order?: Order;
  /** What each column holds, if no header says so. */
  readonly columns?: readonly ColumnRole[];
}
