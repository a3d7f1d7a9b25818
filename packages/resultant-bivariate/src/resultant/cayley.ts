// Three polynomials in three variables, by the Cayley (Dixon) resultant with z hidden (Noferini and Townsend 2016).
import { chebyshevDerivative, clenshaw, lobattoPoints } from "@rootsmith/basis-roots";
import { fromRows, inverse, multiply, solve, transpose, type Matrix } from "@rootsmith/core-linalg";
import {
  RootsmithError,
  createContext,
  type RunOptions,
  type Stage,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { invalid, itemsOf, runOptionsChecker } from "@rootsmith/strategy/internal";
import { chebyshevRow } from "../input/chebyshev-array.ts";
import { intersect } from "../intersect.ts";
import { interpolateMatrices, sliceAt, type ChebyshevArray } from "./arrays.ts";
import { isSingular } from "./chebyshev-bezout.ts";
import { inclusionDisk, resultantQz } from "./stages.ts";

import { matricesShape } from "./resultants.ts";

/** p[i][j][k] multiplies Tᵢ(x)·Tⱼ(y)·Tₖ(z). */
export type ChebyshevCube = readonly ChebyshevArray[];

/** From three polynomials to the Chebyshev coefficients of their resultant matrix in z. */
export const spaceResultantStage: Stage<"space-resultant", readonly ChebyshevCube[], Matrix[]> = {
  family: "intersect",
  name: "space-resultant",
  shape: matricesShape,
};

const LARGEST_DEGREE = 6;

const planeAt = (p: ChebyshevCube, z: number): number[][] => p.map((rows) => sliceAt(rows, z));
const valueOf = (p: ChebyshevArray, x: number, y: number): number => clenshaw(sliceAt(p, y), x);
const determinant = ([a, b, c]: number[][]): number =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) -
  a[1] * (b[0] * c[2] - b[2] * c[0]) +
  a[2] * (b[0] * c[1] - b[1] * c[0]);

/** A product grid, and the matrix that takes values on it to coefficients. `shift` keeps two grids apart. */
function productGrid(counts: readonly number[], shift: number): { points: number[][]; transform: Matrix } {
  const [first, second] = counts.map((n) =>
    Array.from({ length: n }, (_, k) => Math.cos((Math.PI * (k + shift)) / n)),
  );
  const points = first.flatMap((a) => second.map((b) => [a, b]));
  const rows = points.map((point) => {
    const [a, b] = point.map((t, axis) =>
      Array.from(chebyshevRow(t, counts[axis], new Float64Array(counts[axis]))),
    );
    return a.flatMap((u) => b.map((w) => u * w));
  });
  return { points, transform: inverse(fromRows(rows)) };
}

/** The Cayley resultant: of size 2·nx·ny, and of the sum of the degrees in z. */
export function cayleyResultant(): StrategyOf<typeof spaceResultantStage> {
  return {
    id: "cayley-resultant",
    stage: spaceResultantStage,
    summary: "The Cayley resultant matrix of three polynomials in three variables.",
    reference:
      "Noferini and Townsend, 2016, Numerical instability of resultant methods for multidimensional rootfinding",
    run(polynomials, context) {
      const nx = Math.max(2, ...polynomials.map((p) => p.length)) - 1;
      const ny = Math.max(2, ...polynomials.map((p) => p[0].length)) - 1;
      // With s and t on different grids, the quotient needs no limit.
      const [s, t] = [productGrid([nx, 2 * ny], 0.4), productGrid([2 * nx, ny], 0.55)];
      const degree = polynomials.reduce((sum, p) => sum + p[0][0].length - 1, 0);
      return interpolateMatrices(
        Array.from(lobattoPoints(degree), (z) => {
          context.step();
          const planes = polynomials.map((p) => planeAt(p, z));
          const row = (x: number, y: number): number[] => planes.map((p) => valueOf(p, x, y));
          const samples = s.points.map(([s1, s2]) =>
            t.points.map(
              ([t1, t2]) => determinant([row(s1, s2), row(t1, s2), row(t1, t2)]) / ((s1 - t1) * (s2 - t2)),
            ),
          );
          return multiply(multiply(s.transform, fromRows(samples)), transpose(t.transform));
        }),
      );
    },
  };
}

/** Newton's method in space; `undefined` unless it converges within the cube. */
function refine(polynomials: readonly ChebyshevCube[], start: number[]): number[] | undefined {
  let point = start;
  for (let step = 0; step < 12; step++) {
    const [x, y, z] = point;
    const planes = polynomials.map((p) => planeAt(p, z));
    const jacobian = planes.map((p, k) => [
      clenshaw(chebyshevDerivative(sliceAt(p, y)), x),
      valueOf(p.map(chebyshevDerivative), x, y),
      valueOf(
        planeAt(
          polynomials[k].map((rows) => rows.map(chebyshevDerivative)),
          z,
        ),
        x,
        y,
      ),
    ]);
    if (!(Math.abs(determinant(jacobian)) > 0)) return undefined;
    const move = solve(fromRows(jacobian), fromRows(planes.map((p) => [valueOf(p, x, y)]))).re;
    point = point.map((t, k) => t - move[k]);
    if (!point.every((t) => Math.abs(t) < 2)) return undefined;
    if (move.every((d) => Math.abs(d) < 1e-11))
      return point.every((t) => Math.abs(t) <= 1 + 1e-12) ? point : undefined;
  }
  return undefined;
}

/**
 * Simple common zeros of three generic polynomials in [−1, 1]³, by x. Nothing is proved, and as with any resultant
 * ill-conditioned zeros may be lost. The degree may be at most 6 in each variable.
 */
export function trivariateZeros(
  polynomials: readonly ChebyshevCube[],
  options: RunOptions = {},
): { points: { x: number; y: number; z: number }[]; trace: TraceEntry[] } {
  runOptionsChecker("trivariateZeros")(options);
  const isCube = (p: unknown): boolean => {
    const cube = p as ChebyshevCube;
    const fits = (list: unknown, like: unknown): boolean =>
      Array.isArray(list) &&
      list.length > 0 &&
      list.length <= LARGEST_DEGREE + 1 &&
      list.length === (like as unknown[]).length;
    return (
      fits(cube, cube) &&
      cube.every(
        (rows) =>
          fits(rows, cube[0]) && rows.every((row) => fits(row, cube[0][0]) && row.every(Number.isFinite)),
      )
    );
  };
  if (itemsOf(polynomials, "the polynomials").length !== 3 || !polynomials.every(isCube)) {
    throw invalid(
      `trivariateZeros needs three arrays p[i][j][k] of finite numbers, of degree at most ${LARGEST_DEGREE} in each variable.`,
    );
  }
  const context = createContext(options);
  const coefficients = context.run(cayleyResultant(), polynomials);
  if (isSingular(coefficients)) {
    throw new RootsmithError(
      "unsuitable-method",
      "The Cayley resultant vanishes identically: the zeros are not isolated, or the polynomials lack their top terms.",
    );
  }
  const zs = context.run(inclusionDisk(), { coefficients, values: context.run(resultantQz(), coefficients) });
  const found = zs.flatMap((z) => {
    const [f, g] = polynomials.map((p) => ({ chebyshev: planeAt(p, z) }));
    context.checkTime();
    const { points } = intersect(f, g, {
      box: [
        [-1.001, 1.001],
        [-1.001, 1.001],
      ],
      certify: false,
    });
    return points.map(({ x, y }) => refine(polynomials, [x, y, z])).filter((point) => point !== undefined);
  });
  const same = (a: number[], b: number[]): boolean => a.every((t, k) => Math.abs(t - b[k]) < 1e-9);
  const points = found
    .filter((point, k) => found.findIndex((other) => same(point, other)) === k)
    .sort((a, b) => a[0] - b[0])
    .map(([x, y, z]) => ({ x, y, z }));
  return { points, trace: context.trace };
}
