// What a comparison needs to know of each call, besides its pipelines.
import type { PlaneFunctionInput } from "@rootsmith/resultant-bivariate";
import { largestOffset } from "@rootsmith/resultant-bivariate/internal";
import type { CALLS, CallName } from "../calls.ts";
import { judgeSolvents } from "./judge-solvents.ts";
import { judgeEigenvalues, judgeGcd, judgeRoots, judgeSingular, judgeZeros } from "./judges.ts";

/** The calls that {@link compare} takes: all that have a `method`. */
export type ComparedCall = CallName;

export interface ComparedCallInfo<Result = never> {
  /** The stages whose strategies are compared by default, besides the whole methods. */
  readonly solvers?: readonly string[];
  /** What the judge measures, in words. */
  readonly measure?: string;
  /** The error of the whole call's answer. */
  readonly judge?: (inputs: readonly unknown[], result: Result) => number;
  /** The answer in a few words, since an error alone does not show whether it is the same answer. */
  readonly describe: (result: Result) => string;
}

const unlessConverged = ({ converged }: { converged: boolean }): string =>
  converged ? "" : ", not converged";

export const COMPARED_CALLS: {
  readonly [Name in CallName]: ComparedCallInfo<ReturnType<(typeof CALLS)[Name]["run"]>>;
} = {
  roots: {
    solvers: ["iterate"],
    measure: "relative residual, or misfit of the polynomial of the roots",
    judge: judgeRoots,
    describe: ({ roots, certificate }) => `${roots.length} distinct, certificate ${certificate}`,
  },
  rootsBatch: { describe: ({ count }) => `${count.filter((roots) => roots >= 0).length} rows solved` },
  countRoots: { describe: ({ inside, boundary }) => `${inside} inside, ${boundary} on the edge` },
  stability: { describe: ({ verdict }) => verdict },
  margins: {
    describe: ({ gainMargins, phaseMargins }) =>
      `${gainMargins.length} of gain, ${phaseMargins.length} of phase`,
  },
  partialFractions: { describe: ({ terms }) => `${terms.length} terms` },
  trackRoots: { describe: ({ branches }) => `${branches.length} branches` },
  rootLocus: { describe: ({ branches }) => `${branches.length} branches` },
  rootsInRegion: { solvers: ["extract"], describe: ({ roots }) => `${roots.length} inside` },
  clusterRoots: { solvers: ["zoomed"], describe: ({ roots }) => `${roots.length} in the cluster` },
  gcd: {
    solvers: ["refine"],
    measure: "relative distance from the inputs to divisor times cofactors",
    judge: judgeGcd,
    describe: (result) => `degree ${result.degree}${unlessConverged(result)}`,
  },
  lcm: { describe: ({ degree }) => `degree ${degree}` },
  lowestTerms: { describe: ({ cancelled }) => `degree ${cancelled.ascending.length - 1} cancelled` },
  nearestSingular: {
    solvers: ["refine"],
    measure: "relative distance from the input",
    judge: judgeSingular,
    describe: (result) => `${result.field} root${unlessConverged(result)}`,
  },
  nearestConsistentSystem: {
    describe: (result) => `distance ${result.distance.toPrecision(3)}${unlessConverged(result)}`,
  },
  polyeig: {
    measure: "backward error of the eigenvalues, from a least singular value",
    judge: judgeEigenvalues,
    describe: ({ eigenvalues }) => `${eigenvalues.length} finite`,
  },
  solvents: {
    measure: "relative residual, or backward error of the solvent's eigenvalues",
    judge: judgeSolvents,
    describe: ({ status, solvents }) => `${status}, ${solvents.length} listed`,
  },
  modes: { describe: ({ modes, rigidCount }) => `${modes.length} modes, ${rigidCount} rigid` },
  trackModes: { describe: ({ branches }) => `${branches.length} branches` },
  locateEigenvalues: { describe: ({ annuli }) => `${annuli.length} rings` },
  lowRankEigenvalues: {
    solvers: ["compress"],
    describe: ({ eigenvalues }) => `${eigenvalues.length} eigenvalues`,
  },
  zeros: {
    measure: "size of the function at a zero, over its size a little way off",
    judge: judgeZeros,
    describe: ({ zeros }) => `${zeros.length} distinct`,
  },
  intersect: {
    solvers: ["plane-search", "resultant"],
    measure: "distance from a simple zero to either curve",
    judge: ([f, g], result) => largestOffset(f as PlaneFunctionInput, g as PlaneFunctionInput, result),
    describe: ({ points, status }) => `${points.length} isolated, ${status}`,
  },
};
