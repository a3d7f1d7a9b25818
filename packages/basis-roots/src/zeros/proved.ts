// The two methods that prove the zeros on an interval.
import { zeroOfRoot } from "@rootsmith/cmv-qr/internal";
import type { FunctionZero } from "@rootsmith/expression";
import { isolateOnLine, zerosOfGroups } from "@rootsmith/expression/internal";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { runMethod } from "@rootsmith/root-iteration/internal";
import { RootsmithError, optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { defaultRoots } from "../roots/default-roots.ts";
import { realZerosStage, type LineProblem } from "./problem.ts";

/** Options of {@link provedRealZeros}. */
export interface ProvedOptions {
  /** The budget of the pass in doubles. Default 3,000,000, enough for about half a million zeros. */
  readonly maxCells?: number | undefined;
}

const checkOptions = /* @__PURE__ */ optionsChecker("provedRealZeros", {
  maxCells: /* @__PURE__ */ wholeNumber(1),
});

/** Proves the zeros of a formula: by bisection in doubles, and by Taylor forms at rising precision where they leave doubt. */
export function provedRealZeros(options: ProvedOptions = {}): StrategyOf<typeof realZerosStage> {
  checkOptions(options);
  const { maxCells = 3_000_000 } = options;
  return {
    id: "proved-real-zeros",
    stage: realZerosStage,
    summary: "Real zeros of a formula, each with a proved radius, and a proof that there are no others.",
    settings: options,
    unsuitable: ({ exact }) => (exact ? undefined : "it needs a formula."),
    run({ exact, ends, from, to }, context) {
      const { formula, program } = exact as NonNullable<LineProblem["exact"]>;
      if (!Number.isFinite(to - from))
        throw new RootsmithError(
          "limit-exceeded",
          "The interval is outside the range of doubles. Scale the variable.",
        );
      const { swept, others } = isolateOnLine({ formula, program, ends, reading: "real", maxCells }, context);
      const zeros = swept.map(({ at, radius }): FunctionZero => ({ re: at, im: 0, multiplicity: 1, radius }));
      return { zeros: zeros.concat(zerosOfGroups(others)).sort((a, b) => a.re - b.re), certificate: "given" };
    },
  };
}

/** The real roots of a polynomial in the interval, as `roots` proves them in its own basis. */
export function polynomialRealZeros(): StrategyOf<typeof realZerosStage> {
  return {
    id: "polynomial-real-zeros",
    stage: realZerosStage,
    summary: "The real roots of a polynomial that lie in the interval.",
    unsuitable: ({ polynomial }) => (polynomial ? undefined : "it needs a polynomial."),
    run(problem, context) {
      const polynomial = problem.polynomial as CheckedPolynomial;
      const range = { from: problem.ends[0].outward("lower"), to: problem.ends[1].outward("upper") };
      // Rounding can turn a double root into a complex pair, which would be lost.
      const uncertainty = polynomial.looks === "rounded" && !polynomial.basis ? "rounded" : undefined;
      const { roots, certificate } = runMethod(
        defaultRoots(),
        { polynomial, range, certify: true, uncertainty },
        context,
      );
      return { zeros: roots.map(zeroOfRoot), certificate };
    },
  };
}
