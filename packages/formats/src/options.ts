import { describeValue, invalid, readFields, unknownName } from "@rootsmith/strategy/internal";
import type { DecimalMark } from "./table/decimal-mark.ts";

/** Constant term first, or highest power first. */
export type Order = "ascending" | "descending";

/** What a column of a coefficient table holds. */
export type ColumnRole = "power" | "coefficient" | "re" | "im" | "skip";

/** How to read a table of numbers. */
export interface TableOptions {
  /** The decimal mark, for files that do not show it. */
  readonly decimal?: DecimalMark | undefined;
  /** Is told of text next to the data that was skipped although it is no known heading. */
  readonly onNote?: ((note: string) => void) | undefined;
}

/** Options of the readers. Messages name them by their flags: `--order`, `--columns`, `--decimal`. */
export interface ReadOptions extends TableOptions {
  /** The file's name. Only the endings `.json`, `.pol` and `.mtx` matter; other kinds show by their content. */
  readonly name?: string | undefined;
  /** The order of a bare list. A file that gives the power of each coefficient needs none. */
  readonly order?: Order | undefined;
  /** What each column holds, if no header says so. */
  readonly columns?: readonly ColumnRole[] | undefined;
  /** Which variable to take from a `.mat`, `.npz` or Octave file that has several. */
  readonly variable?: string | undefined;
  /** True keeps `y = …` as the equation of a curve. By default `y` only names the formula. */
  readonly curve?: boolean | undefined;
}

function checkChoice(key: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.some((choice) => choice === value)) return;
  throw unknownName(key, typeof value === "string" ? value : describeValue(value), choices);
}

const TYPES = { name: "string", variable: "string", curve: "boolean", onNote: "function" };

/** Refuses unknown options, and values of the wrong kind. */
export function checkReadOptions(options: unknown): void {
  const fields = readFields(options, ["order", "columns", "decimal", ...Object.keys(TYPES)], "the options");
  for (const [key, type] of Object.entries(TYPES)) {
    if (fields[key] !== undefined && typeof fields[key] !== type) {
      throw invalid(`Option ${key} must be a ${type}, not ${describeValue(fields[key])}.`);
    }
  }
  const { order, columns, decimal } = fields;
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((role) => typeof role === "string")))
    throw invalid(`Option columns must be a list of roles, not ${describeValue(columns)}.`);
  checkChoice("order", order, ["ascending", "descending"]);
  checkChoice("decimal mark", decimal, ["point", "comma"]);
}
