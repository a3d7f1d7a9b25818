import {
  add,
  columns,
  diagonal,
  entry,
  fromBlocks,
  hermitianEigen,
  multiply,
  multiplyAdjoint,
  norm,
  scale,
  subtract,
  type Complex,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { errorGoal } from "../measure/errors.ts";
import type { Eigensolver } from "../problem.ts";
import { SURVEY, nearestToZero, structuredSolver } from "./solver.ts";
import { rigidModes, unitMass, unlessDefinite, unlessHermitian, type UnitMass } from "./structure.ts";

/** K alone does not fix the modes of a repeated frequency, and any one mix of K and C may be unlucky. */
const MIXES = [0, 0.618, -0.377, 2.41];
/** The relative coupling between modes that counts as rounding. */
const COUPLING = 1e-12;

/** The basis that makes K and C diagonal, with their diagonals, if there is one. */
function commonModes(
  { c, k }: UnitMass,
  options: Interruptible,
): { z: Matrix; parts: number[][] } | undefined {
  const [unitK, unitC] = [k, c].map((a) => scale(a, 1 / (norm(a) || 1)));
  for (const mix of MIXES) {
    const z = hermitianEigen(add(unitK, unitC, mix), options).vectors;
    const turned = [k, c].map((a) => multiplyAdjoint(z, multiply(a, z, options), options));
    const parts = turned.map((a) => Array.from({ length: a.rows }, (_, j) => entry(a, j, j).re));
    if (turned.every((a, i) => norm(subtract(a, diagonal(parts[i]))) <= COUPLING * norm(a)))
      return { z, parts };
  }
  return undefined;
}

/** The roots of λ² + cλ + k, without cancellation. */
export function modeRoots(c: number, k: number): Complex[] {
  const size = Math.max(Math.abs(c), Math.sqrt(Math.abs(k))) || 1;
  const discriminant = (c / size / 2) ** 2 - k / size / size;
  const spread = size * Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return [spread, -spread].map((im) => ({ re: -c / 2, im }));
  const larger = -c / 2 - (c < 0 ? -spread : spread);
  return [larger, k === 0 ? 0 : k / larger].map((re) => ({ re, im: 0 }));
}

/** Modal analysis: with proportional damping, the undamped modes split the problem into n scalar quadratics. */
export function modal(): Eigensolver {
  return structuredSolver({
    id: "modal",
    summary: "Splits a proportionally damped quadratic into scalar ones, by its undamped modes.",
    reference: SURVEY,
    lacks: (q) => unlessHermitian(q) ?? unlessDefinite(q, 2),
    solve(q, context) {
      const reduced = unitMass(q, { context });
      const modes = commonModes(reduced, { context });
      if (!modes) return "the damping is not proportional: M⁻¹C and M⁻¹K do not commute.";
      const [k, c] = modes.parts,
        x = reduced.restore(modes.z);
      for (const j of nearestToZero(k, rigidModes(q, { context }))) {
        const mode = columns(x, j);
        k[j] = 0;
        if (norm(multiply(q.coefficients[1], mode)) <= errorGoal(q) * q.norms[1] * norm(mode)) c[j] = 0;
      }
      const roots = k.map((stiffness, j) => modeRoots(c[j], stiffness));
      const vectors = fromBlocks([[x, x]]);
      return { values: [0, 1].flatMap((i) => roots.map((pair) => pair[i])), right: vectors, left: vectors };
    },
  });
}
