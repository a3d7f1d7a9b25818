// The results of compare and compareSuite for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { Comparison } from "../compare/compare.ts";
import type { Spread } from "../compare/spread.ts";
import type { SuiteComparison } from "../compare/suite.ts";
import type { Trial } from "../compare/trial.ts";
import { tableOf, type Column, type Report } from "./report.ts";

const FIELDS = [
  "method",
  "stage",
  "status",
  "milliseconds",
  "steps",
  "error",
  "answer",
  "reason",
  "label",
] as const;
const CSV_HEADER = [
  ...FIELDS,
  "own_milliseconds",
  "own_lower_quartile",
  "own_upper_quartile",
  "own_error",
  "forward_error",
];

const csvRow = (trial: Trial): CsvCell[] => {
  const { milliseconds, times, error, forwardError } = trial.own ?? {};
  return [
    ...FIELDS.map((field) => trial[field]),
    milliseconds,
    times?.lowerQuartile,
    times?.upperQuartile,
    error,
    forwardError,
  ];
};

const left = (title: string): Column => ({ title, align: "left" });
const right = (title: string): Column => ({ title });
const time = (milliseconds: number): string => String(Number(milliseconds.toPrecision(3)));
const size = (error: number | undefined): string => error?.toExponential(1) ?? "";

const withQuartiles = (spread: Spread | undefined, write: (value: number) => string): string =>
  spread ? `${write(spread.median)} (${write(spread.lowerQuartile)}–${write(spread.upperQuartile)})` : "";

export function comparisonReport({ measure, trials }: Comparison): Report {
  const columns = [
    ...["method", "stage", "status"].map(left),
    ...["steps", "own ms", "own error", "forward", "call ms", "call error"].map(right),
    left("answer"),
  ];
  const rows = trials.map(({ label, stage, status, own, milliseconds, error, answer = "" }) => [
    label,
    stage,
    status,
    own?.steps.toString() ?? "",
    withQuartiles(own?.times, time),
    size(own?.error),
    size(own?.forwardError),
    milliseconds === undefined ? "" : time(milliseconds),
    size(error),
    answer,
  ]);
  const measures = new Set(
    trials.flatMap(({ stage, own }) =>
      own?.measure ? `The own error of the stage ${stage} is the ${own.measure}.` : [],
    ),
  );
  const reasons = trials.flatMap(({ method, label, reason }) =>
    reason === undefined ? [] : reason.startsWith(`${method} `) ? reason : `${label}: ${reason}`,
  );
  return [
    ...tableOf(columns, rows),
    "The own figures are of the method's first run, before any later stage. Its time is a median, with the quartiles.",
    ...measures,
    ...(measure === "" ? [] : [`The call's error is the ${measure}.`]),
    ...reasons,
  ];
}

export const comparisonCsv = ({ trials }: Comparison): CsvCell[][] => [CSV_HEADER, ...trials.map(csvRow)];

export const historyCsv = ({ trials }: Comparison): CsvCell[][] => [
  ["label", "step", "error"],
  ...trials.flatMap(({ label, own }) => (own?.history ?? []).map((error, k) => [label, k + 1, error])),
];

export function suiteReport({ comparisons, profiles }: SuiteComparison): Report {
  const rows = profiles.map(({ label, ratios, steps, milliseconds, error, forwardError }) => [
    label,
    ...[Infinity, 1, 2].map((most) => String(ratios.filter((ratio) => ratio <= most).length)),
    withQuartiles(steps, time),
    withQuartiles(milliseconds, time),
    size(error?.median),
    size(forwardError?.median),
  ]);
  const reasons = profiles.flatMap(({ label }, j) => {
    const problem = comparisons.findIndex(({ trials }) => trials[j].status !== "ok");
    const trial = comparisons[problem]?.trials[j] as Trial | undefined;
    return trial ? `${label}, problem ${problem + 1}: ${trial.status}. ${trial.reason ?? ""}`.trim() : [];
  });
  return [
    ...tableOf(
      [
        left("method"),
        ...["solved", "fastest", "within 2×", "steps", "own ms", "own error", "forward"].map(right),
      ],
      rows,
    ),
    `The counts are of ${comparisons.length} problems. The other figures are medians, with quartiles, over those that a method solved.`,
    ...reasons,
  ];
}

export const suiteCsv = ({ comparisons }: SuiteComparison): CsvCell[][] => [
  ["problem", ...CSV_HEADER],
  ...comparisons.flatMap(({ trials }, k) => trials.map((trial) => [k + 1, ...csvRow(trial)])),
];
