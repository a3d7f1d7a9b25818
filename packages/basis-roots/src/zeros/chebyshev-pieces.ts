import { RootsmithError, optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { doubtfulSpans, mergeZeros, searchPieces } from "./pieces.ts";
import { realZerosStage, type LineFunction } from "./problem.ts";

/** Options of {@link chebyshevPieces}. */
export interface PiecesOptions {
  /** The budget. Default 500,000, enough for about half a million zeros. */
  readonly maxCells?: number | undefined;
}

const checkPiecesOptions = /* @__PURE__ */ optionsChecker("chebyshevPieces", {
  maxCells: /* @__PURE__ */ wholeNumber(1),
});

/** Splits the interval until a fit of degree 32 resolves each piece. For a formula, enclosures then look for narrow features. */
export function chebyshevPieces(options: PiecesOptions = {}): StrategyOf<typeof realZerosStage> {
  checkPiecesOptions(options);
  const { maxCells = 500_000 } = options;
  return {
    id: "chebyshev-pieces",
    stage: realZerosStage,
    summary: "Real zeros of a smooth function, from Chebyshev fits on pieces of the interval.",
    reference:
      "Boyd, 2002, Computing zeros on a real interval through Chebyshev expansion and polynomial rootfinding",
    settings: options,
    unsuitable: ({ f }) => (f ? undefined : "it needs a formula, a callback or a real Chebyshev series."),
    run(problem, context) {
      const { from, to } = problem;
      const f = problem.f as LineFunction;
      if (!(to - from < 1e300 && to - from > Math.max(1e-280, 1e-13 * Math.abs(from))))
        throw new RootsmithError(
          "limit-exceeded",
          `Doubles cannot resolve the interval from ${from} to ${to}. Shift or scale the variable.`,
        );
      let found = mergeZeros(searchPieces(f, [[from, to]], [from, to], maxCells, context));
      const doubtful = f.enclose ? doubtfulSpans(f.enclose, [from, to], found, context) : [];
      if (doubtful.length > 0) {
        context.note(`${doubtful.length} narrow spans were searched again`);
        found = mergeZeros([...found, ...searchPieces(f, doubtful, [from, to], maxCells, context)]);
      }
      return {
        zeros: found.map(({ position, multiplicity }) => ({
          re: Math.min(to, Math.max(from, position)) + 0,
          im: 0,
          multiplicity,
        })),
      };
    },
  };
}
