// Zeros of functions, and intersections.
import assert from "node:assert/strict";
import { loadPackage } from "../measure.mjs";
import { includesPoints, list, samePoints } from "./tools.mjs";

const { intersect, zeros } = await loadPackage("rootsmith");

const box = list(2, () => [-1, 1]);

export function functions({ matrix, random }) {
  return [
    ...[10, 300].map((frequency) => {
      const offset = Number((0.2 + 0.6 * random()).toFixed(3));
      return {
        name: `zeros, sin(${frequency}x) − cx`,
        work: () => zeros(`sin(${frequency}x) - ${offset}x`, { within: [-1, 1] }),
        job: { peer: "chebinterpolate, chebroots", frequency, offset },
        check: (result, answer) => samePoints(result.zeros, answer, 1e-6),
      };
    }),
    ...[3, 10].map((n) => {
      const [f, g] = [matrix(n, n), matrix(n, n)];
      // Strong linear terms make sure that the curves cross.
      [f[1][0], g[0][1]] = [4, 4];
      return {
        name: `intersect, ${n} × ${n} Chebyshev arrays`,
        work: () => intersect({ chebyshev: f }, { chebyshev: g }, { box }),
        job: { peer: "optimize.root on a grid", f, g, grid: n },
        check({ points, status }, answer) {
          assert.equal(status, "complete");
          includesPoints(
            points.map(({ x, y }) => ({ re: x, im: y })),
            answer,
          );
        },
      };
    }),
  ];
}
