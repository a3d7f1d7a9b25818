import { lu, luSolve, norm2, type Interruptible } from "@rootsmith/core-linalg";
import { route, type Pipeline, optionsChecker, type Stage, type StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { pelletGap, type PelletAnnulus } from "../scalar/pellet.ts";
import { isSingularCoefficient, matrixTropicalRoots, type MatrixPolynomial } from "./polynomial.ts";

/**
 * Finds rings around 0 that hold no eigenvalue, innermost first, each with the number of eigenvalues inside it.
 * The theorems are evaluated in floating point, so the radii are not rounded outward.
 */
export const locateStage: Stage<"locate", MatrixPolynomial, PelletAnnulus[]> = {
  family: "eigenvalues",
  name: "locate",
  shape: () => v.array(v.object({ count: v.number(), inner: v.number(), outer: v.number() })),
};
type Locator = StrategyOf<typeof locateStage>;

const BINI = "Bini, Noferini and Sharify, 2013, Locating the eigenvalues of matrix polynomials";
const NOFERINI =
  "Noferini, Sharify and Tisseur, 2015, Tropical roots as approximations to eigenvalues of matrix polynomials";

/** Only a vertex of the Newton polygon with a nonsingular coefficient can give a ring. */
function usableVertices(polynomial: MatrixPolynomial): number[] {
  return matrixTropicalRoots(polynomial).vertices.filter((k) => !isSingularCoefficient(polynomial, k));
}

/** log₂ ‖Aₖ⁻¹Aᵢ‖ for every i. */
function relativeLogNorms({ coefficients }: MatrixPolynomial, k: number, options: Interruptible): number[] {
  const factored = lu(coefficients[k], options);
  return coefficients.map((a, i) => (i === k ? 0 : Math.log2(norm2(luSolve(factored, a, options), options))));
}

function pelletRings(polynomial: MatrixPolynomial, logsAt: (k: number) => number[]): PelletAnnulus[] {
  return usableVertices(polynomial).flatMap((k) => {
    const gap = pelletGap(logsAt(k), k);
    return gap ? [{ count: polynomial.size * k, inner: 2 ** gap[0], outer: 2 ** gap[1] }] : [];
  });
}

/** Pellet's theorem on the norms ‖Aₖ⁻¹Aᵢ‖: the widest rings of all the methods here. */
export function pelletMatrix(): Locator {
  return {
    id: "pellet-matrix",
    stage: locateStage,
    summary: "Rings free of eigenvalues, by Pellet's theorem for matrix polynomials.",
    reference: BINI,
    run: (polynomial, context) =>
      pelletRings(polynomial, (k) => relativeLogNorms(polynomial, k, { context })),
  };
}

/** Pellet's theorem on the coefficients' extreme singular values alone. */
export function pelletMelman(): Locator {
  return {
    id: "pellet-melman",
    stage: locateStage,
    summary: "Rings free of eigenvalues, by Pellet's theorem on singular values.",
    reference: "Melman, 2013, Generalization and variations of Pellet's theorem for matrix polynomials",
    run: (polynomial) =>
      pelletRings(polynomial, (k) => polynomial.norms.with(k, polynomial.smallest[k]).map(Math.log2)),
  };
}

/**
 * The radii u and v of Bini, Noferini and Sharify's Theorem 2.4, for each index k with u < v. A ring of
 * {@link pelletMatrix} at k lies between them. They need no root finding, but are not free of eigenvalues.
 */
export function pelletBounds(
  polynomial: MatrixPolynomial,
  options: Interruptible = {},
): { index: number; u: number; v: number }[] {
  return usableVertices(polynomial).flatMap((index) => {
    const crossings = relativeLogNorms(polynomial, index, options).map((log, i) => log / (index - i));
    const low = Math.max(...crossings.slice(0, index)),
      high = Math.min(...crossings.slice(index + 1));
    return low < high ? [{ index, u: 2 ** low, v: 2 ** high }] : [];
  });
}

/**
 * The rings (f·αⱼ, αⱼ₊₁/f) between tropical roots. `margin` gives f from δ = αⱼ/αⱼ₊₁ and the vertex's
 * condition number κ, if there is a ring. At the ends f = 1 + κ.
 */
function tropicalRings(
  polynomial: MatrixPolynomial,
  margin: (delta: number, kappa: number) => number | undefined,
): PelletAnnulus[] {
  const { vertices, logRoots } = matrixTropicalRoots(polynomial);
  return vertices.flatMap((k, j) => {
    if (isSingularCoefficient(polynomial, k)) return [];
    const kappa = polynomial.norms[k] / polynomial.smallest[k];
    const below = j > 0 ? logRoots[j - 1] : -Infinity,
      above = logRoots.at(j) ?? Infinity;
    const f = Number.isFinite(below - above) ? margin(2 ** (below - above), kappa) : 1 + kappa;
    return f === undefined
      ? []
      : [{ count: polynomial.size * k, inner: f * 2 ** below, outer: 2 ** above / f }];
  });
}

const simpleMargin = (delta: number, kappa: number): number | undefined =>
  delta * (1 + 2 * kappa) ** 2 <= 1 ? 1 + 2 * kappa : undefined;

/** The smaller root of the quadratic of Lemma 2.6, in a form that does not cancel for small δ. */
function sharpMargin(delta: number, kappa: number): number | undefined {
  const c = simpleMargin(delta, kappa);
  if (c === undefined) return undefined;
  return (2 * (1 + kappa)) / (1 + c * delta + Math.sqrt((1 - delta) * (1 - delta * c ** 2)));
}

/** Bounds on the smallest and the largest modulus (Lemma 2.3). */
export function tropicalBounds(): Locator {
  return {
    id: "tropical-bounds",
    stage: locateStage,
    summary: "Bounds on all eigenvalues from the extreme tropical roots.",
    reference: NOFERINI,
    run: (polynomial) => tropicalRings(polynomial, () => undefined),
  };
}

/** Rings between well separated tropical roots (Theorem 2.7). */
export function tropicalAnnuli(): Locator {
  return {
    id: "tropical-annuli",
    stage: locateStage,
    summary: "Rings free of eigenvalues between well separated tropical roots.",
    reference: NOFERINI,
    run: (polynomial) => tropicalRings(polynomial, sharpMargin),
  };
}

/** As {@link tropicalAnnuli}, with the margin 1 + 2κ (Corollary 2.8). */
export function tropicalAnnuliSimple(): Locator {
  return {
    id: "tropical-annuli-simple",
    stage: locateStage,
    summary: "As tropical-annuli, with the simpler margin 1 + 2κ.",
    reference: NOFERINI,
    run: (polynomial) => tropicalRings(polynomial, simpleMargin),
  };
}

const checkUnitary = /* @__PURE__ */ optionsChecker("unitaryAnnuli", {
  constants: /* @__PURE__ */ v.picklist(["sharp", "original"], '"sharp" or "original"'),
});

/**
 * For coefficients that are multiples of unitary matrices. Tropical roots a factor 9 apart hold their eigenvalues
 * within a factor 3. The `"original"` constants, of Bini, Noferini and Sharify's Theorem 2.6, are 12.12 and 4.372.
 */
export function unitaryAnnuli(
  options: { readonly constants?: "sharp" | "original" | undefined } = {},
): Locator {
  checkUnitary(options);
  const [apart, within] = options.constants === "original" ? [12.12, 4.372] : [9, 3];
  return {
    id: "unitary-annuli",
    settings: options,
    stage: locateStage,
    summary: "Rings free of eigenvalues when every coefficient is a multiple of a unitary matrix.",
    reference: BINI,
    unsuitable({ norms, smallest }) {
      const k = norms.findIndex((w, i) => w > smallest[i] * (1 + 1e-12));
      return k < 0 ? undefined : `coefficient ${k} is no multiple of a unitary matrix. Use tropical-annuli.`;
    },
    run: (polynomial) => tropicalRings(polynomial, (delta) => (delta * apart < 1 ? within : undefined)),
  };
}

/** The default method of `locateEigenvalues`. */
export const locatePipeline: Pipeline<typeof locateStage.name, MatrixPolynomial, PelletAnnulus[], object> =
  /* @__PURE__ */ route(
    {
      id: "locate-pipeline",
      stage: locateStage,
      summary: "The default way to locate eigenvalues.",
      untraced: true,
    },
    [{ when: "always", use: pelletMatrix }],
  );
