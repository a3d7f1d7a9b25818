// The conformance suite for strategies. It needs no test framework.
import { RootsmithError, type AnyStrategy, type Context } from "@rootsmith/strategy";
import { invalid, isStrategy, unknownName } from "@rootsmith/strategy/internal";
import type { Case, Contract } from "./contract.ts";
import { allContracts, contractsFor } from "./contracts/index.ts";
import { firstRun, judge, type FirstRun } from "./first-run.ts";
import { readReference } from "./reference.ts";
import { outcomeOf } from "./trial.ts";

/** What one problem of the suite showed. */
export interface ConformanceCheck {
  problem: string;
  /** `"skipped"`: the strategy declined the problem or gave up on it, or its stage was not reached. */
  outcome: "passed" | "skipped" | "failed";
  reason?: string;
}

/** The result of {@link checkConformance}. */
export interface Conformance {
  passed: boolean;
  checks: ConformanceCheck[];
}

const TIME_LIMIT = 5000;

/** Plain data as text, for telling whether it has changed. Objects of a class may keep caches, and are left out. */
function snapshot(value: unknown): string | undefined {
  return JSON.stringify(value, (key, part: unknown) => {
    if (typeof part === "bigint") return String(part);
    if (typeof part !== "object" || part === null || Array.isArray(part) || ArrayBuffer.isView(part))
      return part;
    // `out` holds the buffers that a batch is to fill, and `counter` the work that a reduction has done.
    return key === "out" || key === "counter" || Object.getPrototypeOf(part) !== Object.prototype
      ? undefined
      : part;
  });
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
  contract: Contract,
  { attempt, reference }: Case,
  vary?: (input: never) => never,
): Omit<ConformanceCheck, "problem"> {
  const run = (): FirstRun | undefined =>
    firstRun(attempt, contract.preserve ? strategy : guarded(strategy), contract, TIME_LIMIT, vary);
  try {
    const first = run();
    if (!first) return { outcome: "skipped", reason: "Its stage was not reached." };
    const { fault, shortfall, unjudged } = judge(contract, first, readReference(reference), TIME_LIMIT);
    if (fault !== undefined) return { outcome: "failed", reason: fault };
    if (snapshot(first.output) !== snapshot(run()?.output))
      return { outcome: "failed", reason: "Two runs differ." };
    const reason = shortfall ?? unjudged;
    return reason === undefined ? { outcome: "passed" } : { outcome: "skipped", reason };
  } catch (error) {
    const { status, reason } = outcomeOf(error);
    const gaveUp = error instanceof RootsmithError && error.code === "no-convergence";
    return { outcome: status === "declined" || gaveUp ? "skipped" : "failed", reason };
  }
}

function conformanceTo(contract: Contract, strategy: AnyStrategy): Conformance {
  const checks: ConformanceCheck[] = [];
  const has = (outcome: ConformanceCheck["outcome"]): boolean =>
    checks.some((entry) => entry.outcome === outcome);
  function* cases(): Generator<Case> {
    yield* contract.cases();
    if (!has("passed")) yield* contract.spareCases?.() ?? [];
  }
  for (const problem of cases()) {
    const plain = check(strategy, contract, problem);
    checks.push({ problem: problem.name, ...plain });
    if (plain.outcome === "failed") break;
    if (plain.outcome === "skipped") continue;
    for (const [change, vary] of Object.entries(contract.variations ?? {}))
      checks.push({ problem: `${problem.name}, ${change}`, ...check(strategy, contract, problem, vary) });
  }
  return { passed: has("passed") && !has("failed"), checks };
}

/**
 * Holds a strategy to its stage's contract, on easy problems. Its own output must have the right shape and be right
 * without help; it must leave its input alone, and be deterministic. `passed` needs one check passed and none failed.
 * A stage that is given by a name alone is tried in each family that has it, and must pass in one.
 *
 * @example
 * checkConformance(weierstrass()).passed; // true
 */
export function checkConformance(strategy: AnyStrategy): Conformance {
  if (!isStrategy(strategy)) throw invalid("checkConformance takes a strategy: { id, stage, summary, run }.");
  const results = contractsFor(strategy.stage).map((contract) => conformanceTo(contract, strategy));
  if (results.length === 0)
    throw unknownName("stage", strategy.stage.name, [
      ...new Set(allContracts().map(({ stage }) => stage.name)),
    ]);
  return (
    results.find(({ passed }) => passed) ?? { passed: false, checks: results.flatMap(({ checks }) => checks) }
  );
}
