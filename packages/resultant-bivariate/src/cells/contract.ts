// Cells on which the two fits are nearly linear: there a fixed Newton map is a contraction.
import { pointOf } from "@rootsmith/basis-roots/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { Finding, Rectangle } from "../problem.ts";
import { around, halfWidth } from "../rectangles.ts";
import type { CellFit } from "./fit.ts";

/** The largest Lipschitz constant at which a cell is iterated on. */
export const CONTRACTS = 0.75;
const MOST_STEPS = 200;
/** The first steps are Broyden's. The tests that end the iteration hold at any point of the cell, however it was reached. */
const FAST_STEPS = 12;

/** For a·f + b·g: −1 if it has no zero in the cell, else a bound of the slope of its nonlinear part (Markov). */
function nonlinearSlope(f: CellFit, g: CellFit, a: number, b: number): number {
  const { n } = f;
  const error = Math.abs(a) * f.error + Math.abs(b) * g.error;
  let size = 0;
  let slope = 0;
  for (let i = 0, p = 0; i < n; i++) {
    for (let j = 0; j < n; j++, p++) {
      const term = Math.abs(a * f.c[p] + b * g.c[p]);
      size += term;
      if (i + j > 1) slope += term * (i * i + j * j);
    }
  }
  return 2 * Math.abs(a * f.c[0] + b * g.c[0]) > size + error ? -1 : slope + (n - 1) ** 2 * error;
}

/** The determinant of the fits' linear parts A. */
export const determinantOf = (f: CellFit, g: CellFit): number => f.c[f.n] * g.c[1] - f.c[1] * g.c[g.n];

/** The Lipschitz constant of z − A⁻¹(f, g)(z) on the cell, or −1 if a row of adj(A)·(f, g) has no zero there. */
export function lipschitzBound(f: CellFit, g: CellFit): number {
  const first = nonlinearSlope(f, g, g.c[1], -f.c[1]);
  const second = first < 0 ? -1 : nonlinearSlope(f, g, -g.c[g.n], f.c[f.n]);
  return second < 0 ? -1 : Math.max(first, second) / Math.abs(determinantOf(f, g));
}

const [xs, ys, values, noise] = /* @__PURE__ */ Array.from({ length: 4 }, () => new Float64Array(1));

/**
 * The one zero of a cell with a Lipschitz bound below 1, as a list of one or none; `undefined` if the iteration does not
 * settle. Clamping to the cell keeps the map a contraction, so zeros on edges need no special care.
 */
export function contract(f: CellFit, g: CellFit, cell: Rectangle, bound: number): Finding[] | undefined {
  const det = determinantOf(f, g);
  const [sf, sg, tf, tg] = [g.c[1] / det, -f.c[1] / det, -g.c[g.n] / det, f.c[f.n] / det];
  const [hx, hy] = [halfWidth(cell, 0), halfWidth(cell, 1)];
  let s = 0;
  let t = 0;
  // The inverse slope of the correction, by rows, and the last point with its correction.
  let [h00, h01, h10, h11] = [1, 0, 0, 1];
  let [lastS, lastT, lastDs, lastDt] = [0, 0, 0, 0];
  for (let step = 0; step < MOST_STEPS; step++) {
    xs[0] = pointOf(cell[0], cell[1], s);
    ys[0] = pointOf(cell[2], cell[3], t);
    f.source.points(xs, ys, 1, values, noise);
    const fValue = values[0] / f.scale;
    const fNoise = noise[0] / f.scale;
    g.source.points(xs, ys, 1, values, noise);
    const gValue = values[0] / g.scale;
    const gNoise = noise[0] / g.scale;
    const ds = sf * fValue + sg * gValue;
    const dt = tf * fValue + tg * gValue;
    const blur =
      Math.max(Math.abs(sf) * fNoise + Math.abs(sg) * gNoise, Math.abs(tf) * fNoise + Math.abs(tg) * gNoise) +
      2 * UNIT_ROUNDOFF * (1 + Math.max(Math.abs(xs[0]) / hx, Math.abs(ys[0]) / hy));
    const nextS = Math.min(1, Math.max(-1, s - ds));
    const nextT = Math.min(1, Math.max(-1, t - dt));
    const move = Math.max(Math.abs(nextS - s), Math.abs(nextT - t));
    if (Math.max(Math.abs(ds), Math.abs(dt)) > ((move + 2 * blur) * (1 + bound)) / (1 - bound)) return [];
    if (move <= blur) {
      const radius = (8 * blur) / (1 - bound);
      return [
        {
          kind: "zero",
          box: around(xs[0], ys[0], radius * hx, radius * hy),
          points: [[xs[0], ys[0]]],
          multiplicity: 1,
          alone: true,
        },
      ];
    }
    const es = ds - lastDs;
    const et = dt - lastDt;
    const length = es * es + et * et;
    if (step > 0 && length > 0) {
      const missS = (s - lastS - h00 * es - h01 * et) / length;
      const missT = (t - lastT - h10 * es - h11 * et) / length;
      h00 += missS * es;
      h01 += missS * et;
      h10 += missT * es;
      h11 += missT * et;
    }
    lastS = s;
    lastT = t;
    lastDs = ds;
    lastDt = dt;
    s -= h00 * ds + h01 * dt;
    t -= h10 * ds + h11 * dt;
    if (step < FAST_STEPS && Math.abs(s) <= 1 && Math.abs(t) <= 1) continue;
    s = nextS;
    t = nextT;
  }
  return undefined;
}
