import { abs } from "@rootsmith/core-linalg/internal";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { join, pick, type Eigenpairs } from "./eigenpairs.ts";
import type { Run } from "./task.ts";

/** A cut is safe if the moduli on its sides differ by this factor, in each run and in the values taken. */
const CLEAR_GAP = 1 + 1e-5;

/** log₂ of the tropical root that stands for each finite nonzero eigenvalue, in order of modulus. */
export function nominalLogs(polynomial: MatrixPolynomial, zeroCount: number): number[] {
  const { logRoots, multiplicities } = matrixTropicalRoots(polynomial);
  const logs: number[] = [];
  logRoots.forEach((log, j) => {
    for (let copy = 0; copy < polynomial.size * multiplicities[j]; copy++) logs.push(log);
  });
  return logs.slice(zeroCount);
}

/**
 * Takes the j-th smallest eigenvalue from one of the runs, at the least total cost. It changes runs only where
 * both show a gap in modulus: at any other cut, one eigenvalue could be taken twice and another lost.
 */
export function mergeRuns(runs: readonly Run[], cost: (run: Run, j: number) => number): Eigenpairs {
  const count = runs[0].values.length;
  if (runs.length === 1 || count === 0) return runs[0];
  const moduli = runs.map(({ values }) => values.map(abs));
  const canChange = (from: number, to: number, j: number): boolean =>
    CLEAR_GAP * moduli[from][j - 1] < Math.min(moduli[from][j], moduli[to][j]) &&
    CLEAR_GAP * moduli[to][j - 1] < moduli[to][j];
  let totals = runs.map((run) => cost(run, 0));
  const previous: number[][] = [[]];
  for (let j = 1; j < count; j++) {
    const before = totals;
    previous.push(
      runs.map((_, to) =>
        before.reduce(
          (best, total, from) => (total < before[best] && canChange(from, to, j) ? from : best),
          to,
        ),
      ),
    );
    totals = runs.map((run, to) => before[previous[j][to]] + cost(run, j));
  }
  const places = runs.map((): number[] => []);
  for (let j = count - 1, r = totals.indexOf(Math.min(...totals)); j >= 0; r = previous[j--][r])
    places[r].push(j);
  const all = places.flat();
  const order = all.map((_, k) => k).sort((x, y) => all[x] - all[y]);
  return pick(join(runs.map((run, r) => pick(run, places[r]))), order);
}
