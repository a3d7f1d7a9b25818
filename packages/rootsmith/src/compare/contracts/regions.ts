// The stages that find the roots in a region, or those of one cluster.
import {
  eigenvalues,
  identity,
  multiply,
  norm,
  subtract,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, distance, ZERO } from "@rootsmith/core-linalg/internal";
import { nearestDoubles } from "@rootsmith/polynomial/internal";
import {
  clusterRootsStage,
  extractStage,
  filteredRoots,
  rangeStage,
  regionStage,
  signStage,
  zoomedStage,
} from "@rootsmith/root-splitting";
import { above, contract, faultOf, through, type Case, type Contract } from "../contract.ts";
import { evenlySampled, largest, oneToOne, repeated, residualOf, within } from "../measures.ts";
import { asRootsOf, trueRoots } from "./true-roots.ts";

/** Sign iterations and projectors are not backward stable: they are asked for half the digits. */
const HALF_THE_DIGITS = 1e-8;

const regionCases = (): Case[] => [
  through(
    "a half-plane",
    "rootsInRegion",
    ["(x - 4)(x + 1)(x - 2)(x^2 + 2x + 5)", { halfPlane: { normal: 1 } }],
    [4, 2],
  ),
  through(
    "a disc",
    "rootsInRegion",
    ["(x - 3)(2x + i)(3x - 1)(x + 2 + i)", { disc: { radius: 1 } }],
    ["-i/2", "1/3"],
  ),
];

const clusterCases = (): Case[] => [
  through(
    "three close roots",
    "clusterRoots",
    ["(x - 2)(x - 2.001)(x - 1.9985)(x + 5)(x^2 + 9)", { center: 2, count: 3 }],
    [2, 2.001, 1.9985],
  ),
];

const relativeGap = (a: Matrix, b: Matrix): number =>
  norm(subtract(a, b)) / (Math.max(norm(a), norm(b)) || 1);

const nearestTo = (center: Complex, count: number, roots: readonly Complex[]): Complex[] =>
  repeated(roots)
    .sort((a, b) => distance(a, center) - distance(b, center))
    .slice(0, count);

export const regionContracts = (): Contract[] => [
  contract(regionStage, {
    measure: "largest relative residual",
    error: ({ polynomial }, { roots }) =>
      largest(evenlySampled(roots).map(residualOf(nearestDoubles(polynomial)))),
    verdict: (problem, { roots }, { context, given }) =>
      asRootsOf(
        nearestDoubles(problem.polynomial),
        roots,
        given ?? context.run(filteredRoots(), problem).roots,
      ),
    cases: regionCases,
  }),
  contract(signStage, {
    measure: "distance of its square from the identity",
    error: (a, sign) =>
      sign ? norm(subtract(multiply(sign, sign), identity(a.rows))) / norm(sign) ** 2 : NaN,
    verdict(a, sign, { error }) {
      if (!sign) return { shortfall: "It finds no sign." };
      return faultOf(
        above("The distance of its square from the identity", error, HALF_THE_DIGITS),
        above(
          "Its commutator with the matrix",
          relativeGap(multiply(a, sign), multiply(sign, a)),
          HALF_THE_DIGITS * norm(sign),
        ),
        eigenvalues(multiply(sign, a)).some(({ re }) => re < 0) && "It gives an eigenvalue the wrong sign.",
      );
    },
    cases: regionCases,
  }),
  contract(rangeStage, {
    measure: "relative distance of the basis from the range",
    error: ({ projector }, { basis }) => relativeGap(multiply(projector, basis), basis),
    verdict: ({ projector, rank }, { basis, leftInverse }, { error }) =>
      faultOf(
        above("The distance of its basis from the range", error, HALF_THE_DIGITS * norm(projector)),
        above(
          "The error of its left inverse",
          relativeGap(multiply(leftInverse, basis), identity(rank)),
          HALF_THE_DIGITS,
        ),
      ),
    cases: regionCases,
  }),
  contract(extractStage, {
    measure: "largest relative residual",
    error: ({ polynomial }, roots) => largest(evenlySampled(roots).map(residualOf(polynomial))),
    verdict({ polynomial, projector, companion, rank }, roots, { context }) {
      // The projected companion matrix keeps the roots that belong to the projector, and has 0 for the others.
      const kept = eigenvalues(multiply(projector, companion))
        .sort((a, b) => abs(b) - abs(a))
        .slice(0, rank);
      const all = trueRoots(polynomial, context);
      const right = kept.map((z) => nearestTo(z, 1, all)[0]);
      return oneToOne(roots, right, (z, r) => distance(z, r) <= 100 * HALF_THE_DIGITS * abs(r));
    },
    cases: regionCases,
  }),
  contract(clusterRootsStage, {
    verdict({ polynomial, center, count }, { roots }, { context, given }) {
      const right = given ?? nearestTo(center, count, trueRoots(polynomial, context));
      return oneToOne(roots, right, within(1e-6 * largest(right.map((z) => distance(z, right[0])))));
    },
    cases: clusterCases,
  }),
  contract(zoomedStage, {
    verdict({ coefficients, count, resolution }, roots, { context }) {
      if (!roots) return { shortfall: "It does not settle." };
      const p = {
        degree: coefficients.length - 1,
        re: Float64Array.from(coefficients, ({ re }) => re),
        im: Float64Array.from(coefficients, ({ im }) => im),
      };
      return oneToOne(
        roots,
        nearestTo(ZERO, count, trueRoots(p, context)),
        within(Math.max(1e-6, 10 * resolution)),
      );
    },
    cases: clusterCases,
  }),
];
