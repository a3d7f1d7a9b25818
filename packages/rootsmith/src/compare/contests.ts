// What can be compared: for each call, its stages and its judge.
import { gcd, nearestSingular } from "@rootsmith/agcd";
import { discZerosStage } from "@rootsmith/cmv-qr";
import { polyeig, solvents } from "@rootsmith/matrix-polynomial";
import { intersect, type PlaneFunctionInput } from "@rootsmith/resultant-bivariate";
import { largestOffset } from "@rootsmith/resultant-bivariate/internal";
import type { AnyStrategy, TraceEntry } from "@rootsmith/strategy";
import { roots } from "@rootsmith/roots";
import { judgeSolvents } from "./judge-solvents.ts";
import { zeros } from "../zeros/zeros.ts";
import { judgeEigenvalues, judgeGcd, judgeRoots, judgeSingular, judgeZeros } from "./judges.ts";

/** What every call's result has. */
export interface Traced {
  readonly trace: readonly TraceEntry[];
}

export interface Contest {
  readonly call: (...args: never[]) => Traced;
  /** How many arguments come before the options. */
  readonly inputs: 1 | 2;
  /** The stage of a whole method, and then the others whose strategies are compared by default. */
  readonly stages: readonly string[];
  /** What the judge measures, in words. */
  readonly measure: string;
  readonly judge: (inputs: readonly unknown[], result: never) => number;
  /** The answer in a few words, since an error alone does not show whether it is the same answer. */
  readonly describe: (result: never) => string;
}

function contest<Result extends Traced>(
  call: (...args: never[]) => Result,
  rest: Pick<Contest, "inputs" | "stages" | "measure"> & {
    readonly judge: (inputs: readonly unknown[], result: Result) => number;
    readonly describe: (result: Result) => string;
  },
): Contest {
  return { call, ...rest };
}

/** The calls that {@link compare} takes. */
export type ComparedCall =
  "roots" | "gcd" | "nearestSingular" | "polyeig" | "solvents" | "zeros" | "intersect";

export const CONTESTS: Readonly<Record<ComparedCall, Contest>> = {
  roots: contest(roots, {
    inputs: 1,
    stages: ["roots", "iterate"],
    measure: "relative residual, or misfit of the polynomial of the roots",
    judge: judgeRoots,
    describe: (result) => `${result.roots.length} distinct, certificate ${result.certificate}`,
  }),
  gcd: contest(gcd, {
    inputs: 1,
    stages: ["gcd", "refine"],
    measure: "relative distance from the inputs to divisor times cofactors",
    judge: judgeGcd,
    describe: (result) => `degree ${result.degree}${result.converged ? "" : ", not converged"}`,
  }),
  nearestSingular: contest(nearestSingular, {
    inputs: 1,
    stages: ["singular", "refine"],
    measure: "relative distance from the input",
    judge: judgeSingular,
    describe: (result) => `${result.field} root${result.converged ? "" : ", not converged"}`,
  }),
  polyeig: contest(polyeig, {
    inputs: 1,
    stages: ["eigensolver"],
    measure: "backward error of the eigenvalues, from a least singular value",
    judge: judgeEigenvalues,
    describe: (result) => `${result.eigenvalues.length} finite`,
  }),
  solvents: contest(solvents, {
    inputs: 1,
    stages: ["solvent"],
    measure: "relative residual, or backward error of the solvent's eigenvalues",
    judge: judgeSolvents,
    describe: (result) => `${result.status}, ${result.solvents.length} listed`,
  }),
  zeros: contest(zeros, {
    inputs: 1,
    stages: [discZerosStage.name, "real-zeros"],
    measure: "size of the function at a zero, over its size a little way off",
    judge: judgeZeros,
    describe: (result) => `${result.zeros.length} distinct`,
  }),
  intersect: contest(intersect, {
    inputs: 2,
    stages: ["intersect", "plane-search", "resultant"],
    measure: "distance from a simple zero to either curve",
    judge: ([f, g], result) => largestOffset(f as PlaneFunctionInput, g as PlaneFunctionInput, result),
    describe: (result) => `${result.points.length} isolated, ${result.status}`,
  }),
};

/** The strategies of the pool that fill one of these stages of the contest's call. */
export function entrantsOf(
  { stages }: Contest,
  names: readonly string[],
  pool: readonly AnyStrategy[],
): AnyStrategy[] {
  const family = pool.find(({ stage }) => stage.name === stages[0])?.stage.family;
  return names.flatMap((name) =>
    pool.filter(({ stage }) => stage.name === name && (stage.family ?? family) === family),
  );
}
