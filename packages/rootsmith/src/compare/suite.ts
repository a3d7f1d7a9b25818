import { optionsChecker } from "@rootsmith/strategy";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import {
  checkCall,
  compare,
  sharedOptions,
  type CompareOptions,
  type Comparison,
  type Reference,
} from "./compare.ts";
import type { ComparedCall } from "./compared-calls.ts";
import { spreadOf, type Spread } from "./spread.ts";
import type { OwnWork, Trial } from "./trial.ts";

/** One problem of a suite. */
export interface SuiteProblem {
  /** The arguments of the call, its options included. */
  readonly args: readonly unknown[];
  readonly reference?: Reference | undefined;
}

/** How one method did over a suite: the performance profile of Dolan and Moré (2002), of its own time. */
export interface Profile {
  label: string;
  /** For each problem that it solved, its time over the best method's, ascending. Only `"ok"` counts as solved. */
  ratios: number[];
  /** `shares[k]` of all the problems were solved within `ratios[k]`. */
  shares: number[];
  /** The spread of its own figures over the problems that it solved. */
  steps?: Spread;
  milliseconds?: Spread;
  error?: Spread;
  forwardError?: Spread;
}

/** The result of {@link compareSuite}. */
export interface SuiteComparison {
  comparisons: Comparison[];
  profiles: Profile[];
}

/** The figures of a method's own work that a profile spreads out. */
export const FIGURES = ["steps", "milliseconds", "error", "forwardError"] as const;
/** A time too short for the clock counts as this. */
const SHORTEST_MILLISECONDS = 1e-4;

const timeOf = ({ status, own }: Trial): number =>
  status === "ok" ? Math.max(SHORTEST_MILLISECONDS, own?.milliseconds ?? 0) : Infinity;

function profilesOf(comparisons: readonly Comparison[]): Profile[] {
  return comparisons[0].trials.map(({ label }, j) => {
    const solved = comparisons.filter(({ trials }) => trials[j].status === "ok");
    const ratios = solved
      .map(({ trials }) => timeOf(trials[j]) / Math.min(...trials.map(timeOf)))
      .sort((a, b) => a - b);
    const spreads = FIGURES.flatMap((figure: keyof OwnWork & (typeof FIGURES)[number]) => {
      const values = solved.flatMap(({ trials }) => trials[j].own?.[figure] ?? []);
      return values.length > 0 ? [[figure, spreadOf(values)] as const] : [];
    });
    return {
      label,
      ratios,
      shares: ratios.map((_, k) => (k + 1) / comparisons.length),
      ...Object.fromEntries(spreads),
    };
  });
}

/**
 * Runs {@link compare} on each problem, and gives each method's performance profile. Runs are not repeated unless
 * `repeat` says so.
 *
 * @example
 * compareSuite("gcd", problemFamily("noisy-gcd", { size: 8, count: 5 }), { methods: [gaussNewton(), stln()] }).profiles;
 */
export function compareSuite(
  call: ComparedCall,
  problems: readonly SuiteProblem[],
  options: Omit<CompareOptions, "reference"> = {},
): SuiteComparison {
  optionsChecker("compareSuite", sharedOptions())(options);
  checkCall(call);
  const isProblem = (problem: unknown): boolean =>
    Array.isArray((problem as Partial<SuiteProblem> | null)?.args);
  if (!(isList(problems) && problems.length > 0 && problems.every(isProblem)))
    throw invalid(
      `compareSuite takes a list of one or more { args, reference }, not ${describeValue(problems)}.`,
    );
  const { onProgress, repeat = 0, ...shared } = options;
  // The first problem would pay for compiling the code of every method.
  compare(call, problems[0].args, { ...shared, history: false, repeat: 10 });
  const comparisons = problems.map(({ args, reference }, done) => {
    onProgress?.({ stage: "suite", strategy: call, done, total: problems.length });
    return compare(call, args, { ...shared, repeat, reference });
  });
  return { comparisons, profiles: profilesOf(comparisons) };
}
