// The stages that recover multiple roots from inexact coefficients.
import { type Complex, complexProduct } from "@rootsmith/core-linalg";
import { abs, distance, minus, plus, timesReal, ZERO } from "@rootsmith/core-linalg/internal";
import {
  clusterStage,
  fitStage,
  pejrootDd,
  structureStage,
  validateStage,
  type InexactPolynomial,
  type MultipleRoot,
} from "@rootsmith/pejorative";
import { fromRoots } from "@rootsmith/polynomial";
import { readDoubles } from "@rootsmith/polynomial/internal";
import { above, contract, faultOf, through, type Case, type Contract } from "../contract.ts";
import { largest, pointsOf, repeated } from "../measures.ts";

/** The misfit that rounding the roots to doubles, and multiplying them out, may leave for each degree. */
const ROUNDING = 1e-14;

const cases = (): Case[] =>
  [
    [0.3, 0.3, 0.3, -1.7, -1.7, 2],
    [[0.1, 0.9], [0.1, 0.9], [0.1, -0.9], [0.1, -0.9], -0.7, -0.7, -0.7, -0.7],
  ].map((roots, k) =>
    through(
      k === 0 ? "real multiple roots" : "conjugate double roots",
      "roots",
      [fromRoots(roots as number[])],
      roots,
    ),
  );

/** The largest relative change of a coefficient that gives the polynomial these roots. */
function misfitOf(p: InexactPolynomial, roots: readonly MultipleRoot[]): number {
  const given = pointsOf(p);
  const monic = pointsOf(readDoubles(fromRoots(repeated(roots))));
  return monic.length === given.length
    ? largest(given.map((c, k) => distance(c, complexProduct(given[p.degree], monic[k])) / p.sizes[k]))
    : Infinity;
}

const moved = (roots: readonly MultipleRoot[], amount: number): MultipleRoot[] =>
  roots.map(({ re, im, multiplicity }) => ({ re: re + amount * (abs({ re, im }) || 1), im, multiplicity }));

const meanOf = (points: readonly Complex[]): Complex =>
  timesReal(points.reduce(plus, ZERO), 1 / points.length);

export const multipleRootContracts = (): Contract[] => [
  contract(structureStage, {
    measure: "misfit of its roots, before they are fitted",
    error: ({ polynomial }, roots) => (roots ? misfitOf(polynomial, roots) : NaN),
    verdict({ polynomial, noise }, roots, { context, given }) {
      if (!roots) return { shortfall: "It finds no multiple roots." };
      if (repeated(roots).length !== polynomial.degree)
        return { fault: "Its multiplicities do not add up to the degree." };
      const distinct =
        given && new Set(given.filter((z) => abs(z) > 0).map(({ re, im }) => `${re},${im}`)).size;
      const fit = context.run(pejrootDd(), { polynomial, roots });
      return faultOf(
        distinct !== undefined &&
          distinct !== roots.length &&
          `It gives ${roots.length} distinct roots, where there are ${distinct}.`,
        above("The misfit of its structure", fit.misfit, 10 * noise),
        roots.some((root, k) => distance(root, fit.roots[k]) > 0.1 * abs(root)) &&
          "Its roots are far from those that fit.",
      );
    },
    cases,
  }),
  contract(fitStage, {
    measure: "misfit",
    error: ({ polynomial }, { roots }) => misfitOf(polynomial, roots),
    verdict(problem, _, { context, error }) {
      const least = misfitOf(problem.polynomial, context.run(pejrootDd(), problem).roots);
      return faultOf(above("Its misfit", error, 10 * least + ROUNDING * problem.polynomial.degree));
    },
    variations: {
      "from roots 1e-5 off": (problem) => ({
        ...problem,
        roots: moved(problem.roots, 1e-5),
        limit: undefined,
      }),
    },
    cases,
  }),
  contract(validateStage, {
    measure: "largest radius",
    error: (_, radii) => (radii ? largest(radii) : NaN),
    verdict({ polynomial, roots, box }, radii, { context }) {
      if (!radii) return { shortfall: "It proves nothing." };
      // The fitted polynomial is in the box, and so is that with all roots times 1 ± t. Each disc must hold both roots.
      const fit = context.run(pejrootDd(), { polynomial, roots });
      const room = Array.from(
        box,
        (width, k) => (width - fit.residuals[k]) / (polynomial.degree * polynomial.sizes[k]),
      );
      const t = Math.min(...room) / 2;
      const offset = (a: MultipleRoot, b: MultipleRoot): number =>
        abs(plus(minus(a, b), { re: (a.reLo ?? 0) - (b.reLo ?? 0), im: (a.imLo ?? 0) - (b.imLo ?? 0) }));
      const misses = (root: MultipleRoot, i: number): boolean =>
        !(radii[i] >= Math.max(t * abs(root), 0.99 * offset(root, fit.roots[i])));
      return faultOf(t > 0 && roots.some(misses) && "A polynomial in the box has a root outside its radius.");
    },
    variations: {
      "with roots 1e-7 off": (problem) => ({
        ...problem,
        roots: moved(problem.roots, 1e-7),
        prior: undefined,
      }),
    },
    cases,
  }),
  contract(clusterStage, {
    verdict({ members, count }, fit) {
      if (!fit) return { shortfall: "It finds no multiple root." };
      const [found, own] = [repeated(fit.roots), members()];
      const width = largest(own.map((z) => distance(z, meanOf(own))));
      return faultOf(
        (found.length !== count || fit.roots.length === count) &&
          `It does not merge the ${count} roots of the cluster.`,
        above(
          "The distance between its mean and the cluster's",
          distance(meanOf(found), meanOf(own)),
          width / 10 + 1e-12 * abs(meanOf(own)),
        ),
      );
    },
    cases: () => {
      const simple = Array.from({ length: 150 }, (_, k) => Math.sin(k * k + 1))
        .map((c, k) => `${c} x^${k}`)
        .join(" + ");
      const { re } = readDoubles(`(x - 0.3)^3 (${simple})`);
      return [...cases(), through("a triple root among many simple ones", "roots", [{ ascending: re }])];
    },
  }),
];
