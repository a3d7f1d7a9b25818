// The result of compare for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { Comparison } from "../compare/compare.ts";
import { tableOf, type Report } from "./report.ts";

const FIELDS = ["method", "stage", "status", "milliseconds", "steps", "error", "answer", "reason"] as const;

export function comparisonReport({ measure, trials }: Comparison): Report {
  const columns = ["method", "stage", "status", "time (ms)", "steps", "error", "answer"].map((title, j) => ({
    title,
    align: j >= 3 && j <= 5 ? ("right" as const) : ("left" as const),
  }));
  const rows = trials.map(({ method, stage, status, milliseconds, steps, error, answer }) =>
    [method, stage, status, milliseconds?.toFixed(3), steps?.toString(), error?.toExponential(1), answer].map(
      (cell = "") => cell,
    ),
  );
  const reasons = trials.flatMap(({ method, reason }) =>
    reason === undefined ? [] : [reason.startsWith(`${method} `) ? reason : `${method}: ${reason}`],
  );
  return [...tableOf(columns, rows), `The error is the ${measure}.`, ...reasons];
}

export const comparisonCsv = ({ trials }: Comparison): CsvCell[][] => [
  [...FIELDS],
  ...trials.map((trial) => FIELDS.map((field) => trial[field])),
];
