// The conformance suite for strategies written outside this project. It needs no test framework.
import { RootsmithError, type AnyStrategy, type Context } from "@rootsmith/strategy";
import { isStrategy } from "@rootsmith/strategy/internal";
import { attemptOf } from "./compare.ts";
import { CONTESTS, type ComparedCall, type Traced } from "./contests.ts";
import { runTrial } from "./trial.ts";

/** What one problem of the suite showed. */
export interface ConformanceCheck {
  problem: string;
  /** `"skipped"`: the strategy declined the problem, or its stage was not reached. */
  outcome: "passed" | "skipped" | "failed";
  reason?: string;
}

interface Problem {
  readonly call: ComparedCall;
  readonly args: readonly unknown[];
  /** How the right answer's description starts. */
  readonly answer: string;
  /** Whether doubles are enough, so that no later rung should have to help. */
  readonly easy?: true;
}

const TOLERANCE = 1e-11;
const TIME_LIMIT = 20_000;
const SPRINGS = [
  [2, -1],
  [-1, 2],
];
const UNIT = [
  [1, 0],
  [0, 1],
];

const PROBLEMS: Readonly<Record<string, Problem>> = {
  "a linear polynomial": { call: "roots", args: ["2x - 3"], answer: "1 distinct", easy: true },
  "x² + 1, which symmetric starts never leave": {
    call: "roots",
    args: ["x^2 + 1"],
    answer: "2 distinct",
    easy: true,
  },
  "real and conjugate roots": {
    call: "roots",
    args: ["(x - 1)(x + 2)(x^2 + 4)(x^2 - 6x + 25)"],
    answer: "6 distinct",
    easy: true,
  },
  "complex coefficients": {
    call: "roots",
    args: ["(x - i)(x + 2)(x - 3 + i)(x + 1 + 2i)"],
    answer: "4 distinct",
    easy: true,
  },
  "degree 30": { call: "roots", args: ["x^30 - 3x^7 + x - 1"], answer: "30 distinct", easy: true },
  "two roots 1e-9 apart": { call: "roots", args: ["(x - 1)(x - 1.000000001)(x + 3)"], answer: "3 distinct" },
  "rounded multiple roots": {
    call: "roots",
    args: ["(x - 0.3)^5 (x + 1.7)^3 (x - 2)", { tolerance: 1e-13 }],
    answer: "3 distinct",
  },
  "a Chebyshev series": { call: "roots", args: [{ chebyshev: [1, -2, 3, 5] }], answer: "3 distinct" },
  "a Bernstein polynomial": { call: "roots", args: [{ bernstein: [1, -2, 3, 5] }], answer: "3 distinct" },
  "a Hermite interpolant": {
    call: "roots",
    args: [
      {
        hermite: {
          nodes: [0, 1],
          taylor: [
            [1, -2],
            [3, 5],
          ],
        },
      },
    ],
    answer: "3 distinct",
  },
  "a Chebyshev matrix polynomial": {
    call: "polyeig",
    args: [{ chebyshev: [SPRINGS, UNIT, UNIT] }],
    answer: "4 finite",
  },
  "two conics": {
    call: "intersect",
    args: [
      "x^2 + 3y^2 + xy - 1",
      "3x^2 + y^2 - x - 1",
      {
        box: [
          [-1, 1],
          [-1, 1],
        ],
        verify: false,
      },
    ],
    answer: "4 isolated, complete",
  },
  "a line and a circle, with proof": {
    call: "intersect",
    args: [
      "x^2 + y^2 - 1",
      "y - 2x",
      {
        box: [
          [-1, 1],
          [-1, 1],
        ],
      },
    ],
    answer: "2 isolated, complete",
  },
  "a cosine on an interval": { call: "zeros", args: ["cos(x)", { within: [0, 10] }], answer: "3 distinct" },
  "a Bernstein polynomial on its interval": {
    call: "zeros",
    args: [{ bernstein: [1, -4, 3, 5] }, { within: [0, 1] }],
    answer: "2 distinct",
  },
  "a common quadratic": {
    call: "gcd",
    args: [["(x^2 + x + 3)(x - 2)(x + 5)", "(x^2 + x + 3)(x^2 - 7)"]],
    answer: "degree 2",
  },
  "a divisor of given degree, with its bound": {
    call: "gcd",
    args: [["(x - 1)(x + 2)", "(x - 1)(x - 3)"], { degree: 1, certify: true }],
    answer: "degree 1",
  },
  "a divisor in two variables": {
    call: "gcd",
    args: [["(x + y + 1)(x - y)", "(x + y + 1)(x + 2)"]],
    answer: "degree 1",
  },
  "a double root": { call: "nearestSingular", args: ["(x - 2)^2 (x + 1)"], answer: "real root" },
  "two damped masses": {
    call: "polyeig",
    args: [
      {
        mass: UNIT,
        damping: [
          [0.5, 0],
          [0, 0.1],
        ],
        stiffness: SPRINGS,
      },
    ],
    answer: "4 finite",
  },
  "a singular mass matrix": {
    call: "polyeig",
    args: [
      {
        mass: [
          [1, 0],
          [0, 0],
        ],
        damping: UNIT,
        stiffness: SPRINGS,
      },
    ],
    answer: "3 finite",
  },
  "the minimal solvent of an overdamped pair": {
    call: "solvents",
    args: [
      {
        mass: UNIT,
        damping: [
          [9, 1],
          [0, 8],
        ],
        stiffness: SPRINGS,
      },
    ],
    answer: "ok, 1 listed",
  },
};

/** Data as text, functions aside, for telling whether it has changed. */
function snapshot(value: unknown): string {
  return JSON.stringify(value, (key, part: unknown) =>
    key === "trace" || key.startsWith("known") ? undefined : typeof part === "bigint" ? String(part) : part,
  );
}

/** The same strategy, made to throw if it changes its input. */
function guarded(strategy: AnyStrategy): AnyStrategy {
  const run = (input: never, context: Context): unknown => {
    const before = snapshot(input);
    const output = strategy.run(input, context);
    if (snapshot(input) !== before) throw new Error("It changed its input.");
    return output;
  };
  return { ...strategy, run };
}

function check(
  strategy: AnyStrategy,
  name: string,
  { call, args, answer, easy }: Problem,
): ConformanceCheck[] {
  const contest = CONTESTS[call];
  const { inputs, attempt } = attemptOf(contest, args);
  const results: Traced[] = [];
  const recorded = (method: AnyStrategy, timeLimit: number): Traced => {
    if (results.length < 2) results.push(attempt(method, timeLimit), attempt(method, timeLimit));
    return results[0];
  };
  const trial = runTrial(contest, inputs, recorded, guarded(strategy), TIME_LIMIT);
  const verdict = (outcome: ConformanceCheck["outcome"], reason?: string): ConformanceCheck[] => [
    { problem: name, outcome, ...(reason === undefined ? {} : { reason }) },
  ];
  if (trial.status === "failed" && trial.reason?.includes(`${strategy.id} fills the stage`)) return [];
  if (trial.status === "declined") return verdict("skipped", trial.reason);
  if (trial.status === "unused") return verdict("skipped", "Its stage was not reached.");
  if (trial.status !== "ok") return verdict("failed", trial.reason);
  if (!trial.answer?.startsWith(answer))
    return verdict("failed", `The answer is "${trial.answer ?? ""}", not "${answer}".`);
  if (!((trial.error ?? NaN) <= TOLERANCE)) return verdict("failed", `The error is ${trial.error ?? NaN}.`);
  if (easy && results[0].trace.some((entry) => entry.stage === "refine" || entry.stage === "isolate")) {
    return verdict("failed", "The answer is right only because a later stage mended it.");
  }
  return snapshot(results[0]) === snapshot(results[1])
    ? verdict("passed")
    : verdict("failed", "Two runs differ.");
}

/**
 * Runs a strategy, in its stage of the default pipeline, on problems whose answers are known by construction.
 * It must give the right answer without help, leave its input alone, and be deterministic. `passed` needs
 * one check passed and none failed.
 *
 * @example
 * checkConformance(weierstrass()).passed; // true
 */
export function checkConformance(strategy: AnyStrategy): { passed: boolean; checks: ConformanceCheck[] } {
  if (!isStrategy(strategy))
    throw new RootsmithError(
      "invalid-input",
      "checkConformance takes a strategy: { id, stage, summary, run }.",
    );
  const checks = Object.entries(PROBLEMS).flatMap(([name, problem]) => check(strategy, name, problem));
  const has = (outcome: ConformanceCheck["outcome"]): boolean =>
    checks.some((entry) => entry.outcome === outcome);
  return { passed: has("passed") && !has("failed"), checks };
}
