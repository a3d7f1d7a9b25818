// The methods of `roots` for Chebyshev, Bernstein, Lagrange and Hermite input.
import { basisRoute, inBasisMethod } from "@rootsmith/cmv-qr/internal";
import {
  rootsPipeline,
  type RootStages,
  type RootsPipeline,
  type rootsStage,
} from "@rootsmith/root-iteration";
import type { StrategyOf } from "@rootsmith/strategy";
import { bernsteinFormRoots } from "./bernstein.ts";
import { chebyshevSeriesRoots } from "./chebyshev.ts";
import { interpolantRoots } from "./interpolant.ts";

type Method = StrategyOf<typeof rootsStage>;

const CORLESS =
  "Corless, Shakoori, Aruliah and Gonzalez-Vega, 2008, Barycentric Hermite interpolants for event location in initial-value problems";

/** Proves the roots of the palindromic polynomial in w, where t = (w + 1/w)/2, and maps their discs. */
export function chebyshevInBasis(): Method {
  const summary = "The proved roots of the palindromic polynomial with the same coefficients, mapped back.";
  return inBasisMethod({ id: "chebyshev-in-basis", summary }, "chebyshev", chebyshevSeriesRoots);
}

/** Proves the roots of the polynomial in z = t/(1 − t), and maps their discs. */
export function bernsteinInBasis(): Method {
  const summary = "The proved roots of the polynomial in z = t/(1 − t), mapped back.";
  return inBasisMethod({ id: "bernstein-in-basis", summary }, "bernstein", bernsteinFormRoots);
}

/** Approximations from the barycentric pencil, and discs from the barycentric form in double-double. */
export function hermiteInBasis(): Method {
  const summary = "Eigenvalues of the barycentric pencil, and discs from the values of the barycentric form.";
  return inBasisMethod({ id: "hermite-in-basis", summary, reference: CORLESS }, "hermite", interpolantRoots);
}

/**
 * The method of `roots` for `{ chebyshev }`. Where the proof in the basis fails, for `digits`, or if stages are given, it
 * goes on through the exact coefficients of the powers.
 */
export const chebyshevBasisRoots: RootsPipeline<RootStages> = /* @__PURE__ */ basisRoute(
  { id: "chebyshev-roots", summary: "The roots of a Chebyshev series, proved in that basis." },
  "chebyshev",
  chebyshevInBasis,
  rootsPipeline,
);

/** As {@link chebyshevBasisRoots}, for `{ bernstein }`. */
export const bernsteinRoots: RootsPipeline<RootStages> = /* @__PURE__ */ basisRoute(
  {
    id: "bernstein-roots",
    summary: "The roots of a polynomial in Bernstein's basis, in z = t/(1 − t), proved in that basis.",
  },
  "bernstein",
  bernsteinInBasis,
  rootsPipeline,
);

/** As {@link chebyshevBasisRoots}, for `{ lagrange }` and `{ hermite }`. */
export const hermitePencil: RootsPipeline<RootStages> = /* @__PURE__ */ basisRoute(
  {
    id: "hermite-pencil",
    summary:
      "The roots of a Lagrange or Hermite interpolant from its barycentric pencil, proved in that basis.",
    reference: CORLESS,
  },
  "hermite",
  hermiteInBasis,
  rootsPipeline,
);
