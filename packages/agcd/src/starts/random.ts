import { monomialCount, withUnitNorm } from "@rootsmith/polynomial/internal";
import { optionsChecker } from "@rootsmith/strategy";
import { gaussian, wholeNumber } from "@rootsmith/strategy/internal";
import { withBestCofactors } from "../model/complete.ts";
import { startStage, type StartStrategy } from "../stages.ts";

/** `count` seeded random divisors (default 8), for several variables, where there are no roots to start from. */
export function randomStarts(options: { readonly count?: number | undefined } = {}): StartStrategy {
  optionsChecker("random-starts", { count: wholeNumber(1, 10_000) })(options);
  const { count = 8 } = options;
  return {
    id: "random-starts",
    stage: startStage,
    settings: options,
    summary: "Several random divisors, each with its best cofactors.",
    run({ problem, degree }, context) {
      const draw = (): Float64Array =>
        Float64Array.from({ length: monomialCount(problem.variables, degree) }, () =>
          gaussian(() => context.random()),
        );
      return Array.from({ length: count }, () => {
        context.step();
        const divisor = { degree, re: draw(), im: problem.field === "complex" ? draw() : undefined };
        return withBestCofactors(problem, withUnitNorm(divisor), context);
      });
    },
  };
}
