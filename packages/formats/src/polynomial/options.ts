import { describeValue, invalid, readFields, unknownName } from "@rootsmith/strategy/internal";
import type { TableOptions } from "../table/table.ts";

/** Constant term first, or highest power first. */
export type Order = "ascending" | "descending";

/** What a column of a coefficient table holds. */
export type ColumnRole = "power" | "coefficient" | "re" | "im" | "skip";

/** Options of `readPolynomialFile`. Messages name them by their flags: `--order`, `--columns`, `--decimal`. */
export interface ReadOptions extends TableOptions {
  /** The file's name. Only the endings `.json` and `.pol` matter; other kinds show by their content. */
  readonly name?: string | undefined;
  /** The order of a bare list. A file that gives the power of each coefficient needs none. */
  readonly order?: Order | undefined;
  /** What each column holds, if no header says so. */
  readonly columns?: readonly ColumnRole[] | undefined;
}

function checkChoice(key: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.some((choice) => choice === value)) return;
  throw unknownName(key, typeof value === "string" ? value : describeValue(value), choices);
}

/** Refuses unknown options, and values of the wrong kind. */
export function checkReadOptions(options: unknown): void {
  const { name, order, columns, decimal } = readFields(
    options,
    ["name", "order", "columns", "decimal"],
    "the options",
  );
  if (name !== undefined && typeof name !== "string")
    throw invalid(`Option name must be a string, not ${describeValue(name)}.`);
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((role) => typeof role === "string")))
    throw invalid(`Option columns must be a list of roles, not ${describeValue(columns)}.`);
  checkChoice("order", order, ["ascending", "descending"]);
  checkChoice("decimal mark", decimal, ["point", "comma"]);
}
