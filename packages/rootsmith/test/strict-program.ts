// Compiled, not run, by types.test.ts.
import {
  aberth,
  gcd,
  gcdPipeline,
  lowestTerms,
  partialFractions,
  polyeig,
  roots,
  rootsPipeline,
  stability,
  stln,
} from "rootsmith";

const [p, q] = [{ descending: [1, 0, -1] }, { descending: [1, 1] }];
const matrices = { mass: [[1]], stiffness: [[4]] };

export const lists: number[][] = [
  gcd([p, q]).gcd.ascending,
  gcd([p, q], { tolerance: undefined, stages: { refine: undefined } }).cofactors[0].ascending,
  lowestTerms(p, q).cancelled.ascending,
  partialFractions(p, q).quotient.ascending,
];
export const entry: number | undefined = gcd(["x^2 - 1", "x + 1"], { field: "real" }).gcd.ascending?.[0];
export const numbers: number[] = [
  polyeig(matrices, { vectors: true }).eigenvalues[0].right.length,
  polyeig(matrices, { vectors: true }).eigenvalues[0].left.length,
  polyeig(matrices, { conditions: true }).eigenvalues[0].condition,
  stability(p, { time: "discrete", tolerance: undefined, method: undefined, timeLimit: undefined }).counts
    .inside,
];
export const digits: string = roots(p, { digits: 30 }).roots[0].decimal.re;
export const methods = [
  gcdPipeline({ refine: stln() }),
  rootsPipeline({ iterate: aberth(), starts: undefined }),
];

// @ts-expect-error -- a refiner of GCDs does not fit the slot of that name for roots
rootsPipeline({ refine: stln() });
// @ts-expect-error -- complex entries are no numbers
export const wrong: number[] = gcd([p, q], { field: "complex" }).gcd.ascending;
