// With C = α·M + β·K, each mode of K·φ = μ·M·φ gives the two roots of λ² + (α + βμ)·λ + μ.
import {
  UNIT_ROUNDOFF,
  columns,
  complexProduct,
  complexQuotient,
  dot,
  fromBlocks,
  norm,
  scale,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, negated } from "@rootsmith/core-linalg/internal";
import { NOTICEABLE, residualOf, zeroTest, type Checked, type Verdict } from "../sparse/accuracy.ts";
import { preciseMultiply } from "../sparse/precise.ts";
import { modeRoots } from "../structured/modal.ts";
import { stalled, type Setting } from "./band.ts";
import type { Damping } from "./model.ts";
import { countBelow, modesInRange, type Range, type RangeResult } from "./range.ts";

/** The `count` eigenvalues that are least `away`, which are those about `target`. */
export interface Wanted {
  readonly target: Complex;
  readonly count: number;
  readonly away: (value: Complex) => number;
}

/** A checked eigenvalue with its unit vector. */
export interface CheckedPair extends Verdict {
  readonly vector: Matrix;
  /** xᴴMx, if it is known. */
  readonly mass?: number;
}

/** The μ of which λ is a root: −(λ² + αλ)/(1 + βλ). */
export function muOf({ alpha, beta }: Damping, z: Complex): Complex {
  return negated(
    complexQuotient(complexProduct(z, { re: z.re + alpha, im: z.im }), {
      re: 1 + beta * z.re,
      im: beta * z.im,
    }),
  );
}

/** The least cost is sought on so many points to an octave, over so many octaves. */
const SAMPLES = 4;
const OCTAVES = 100;

/** The range between two μ, beside the distances of the eigenvalues that are known already. */
export function rangeOf(
  { model }: Setting,
  { target, count, away }: Wanted,
  low: number,
  high: number,
  known: readonly number[],
): Range {
  const { alpha, beta } = model;
  const distances = (mu: number): number[] => modeRoots(alpha + beta * mu, mu).map(away),
    cost = (mu: number): number => Math.min(...distances(mu));
  const samples = Array.from({ length: SAMPLES * OCTAVES }, (_, k) => model.scale * 2 ** (4 - k / SAMPLES));
  const points = [Math.max(0, low), abs(target) ** 2, muOf(model, target).re, ...samples].filter(
    (mu) => mu >= Math.max(0, low) && mu <= high,
  );
  const shift = points.reduce((best, mu) => (cost(mu) < cost(best) ? mu : best));
  const both =
    Math.max(...distances(shift + model.scale * UNIT_ROUNDOFF)) <
      2 * cost(shift + model.scale * UNIT_ROUNDOFF) || shift === 0;
  return {
    low,
    high,
    shift,
    cost,
    expected: both ? Math.ceil(count / 2) : count,
    radius: (mus) => [...known, ...mus.flatMap(distances)].sort((a, b) => a - b).at(count - 1) ?? Infinity,
  };
}

/** The μ past which the modes are overdamped, and their smaller roots turn back towards −1/β. */
export function criticalMu({ alpha, beta }: Damping): number {
  return beta === 0 ? Infinity : alpha * beta >= 1 ? 0 : ((1 + Math.sqrt(1 - alpha * beta)) / beta) ** 2;
}

const MOST_PROBES = 50;

/** A shift no higher than the given one, and among the highest modes if that was above them all; by bisection on the inertia. */
function withinSpectrum(setting: Setting, shift: number, count: number): number {
  const {
    scale: typical,
    pencil: { size },
  } = setting.model;
  if (shift <= typical) return shift;
  for (let probe = 0, low = typical, high = Infinity; probe < MOST_PROBES; probe++) {
    const middle = high < Infinity ? (low + high) / 2 : Math.min(2 * low, shift),
      above = size - countBelow(setting, middle);
    if (above > 0 && (above <= count || middle === shift)) return middle;
    [low, high] = above > 0 ? [middle, high] : [low, middle];
    if (high - low < 1e-9 * low) return high;
  }
  throw stalled("cannot reach the highest modes, where the eigenvalues near −1/β come from");
}

/** Both eigenpairs of each mode, from Rayleigh quotients that are summed precisely where that matters. */
function pairsOf(
  { process, modes }: RangeResult,
  { alpha, beta }: Damping,
  { matrices, norms, uncertainty }: Checked,
): CheckedPair[] {
  if (modes.length === 0) return [];
  const damped = norms[1] > 0;
  const [shapes, byMass, byStiffness, byDamping] = process.vectors(
    fromBlocks([modes.map(({ coordinates }) => coordinates)]),
    damped ? [0, 1, 2] : [0, 1],
  );
  return modes.flatMap(({ mu }, j) => {
    const x = columns(shapes, j),
      length = norm(x);
    const images = [
      columns(byStiffness, j),
      damped ? columns(byDamping, j) : zeros(x.rows, 1),
      columns(byMass, j),
    ];
    const cancels = UNIT_ROUNDOFF * norms[0] * length ** 2 > NOTICEABLE * Math.abs(mu);
    const [k, c, m] = images.map(
      (image, power) =>
        dot(x, cancels && power < 2 && norms[power] > 0 ? preciseMultiply(matrices[power], x) : image).re,
    );
    const test = cancels ? zeroTest(k, matrices[0], x, x, uncertainty) : "nonzero";
    const doubt = test === "nonzero" ? Math.abs(k / m / mu - 1) / 2 : Number(test === "open");
    const roots =
      test === "zero" ? modeRoots(alpha, 0) : modeRoots(alpha === 0 && beta === 0 ? 0 : c / m, k / m);
    const residualAt = (value: Complex): number => residualOf(images, norms, value) / length;
    const vector = scale(x, 1 / length),
      first = residualAt(roots[0]);
    return roots.map((value, side) => ({
      value,
      doubt,
      vector,
      mass: m / length ** 2,
      error: side === 0 || value.im !== 0 ? first : residualAt(value),
    }));
  });
}

/** The wanted eigenpairs, and perhaps a few more. */
export function proportionalPairs(
  setting: Setting,
  wanted: Wanted,
  checked: Checked,
): { pairs: CheckedPair[]; complete: boolean } {
  const { model } = setting,
    critical = criticalMu(model);
  const sides = [[-Infinity, critical], ...(critical < Infinity ? [[critical, Infinity]] : [])];
  const least = ({ cost, shift }: Range): number => cost(shift);
  const found = { pairs: [] as CheckedPair[], complete: true };
  for (const { low, high } of sides
    .map(([from, to]) => rangeOf(setting, wanted, from, to, []))
    .sort((a, b) => least(a) - least(b))) {
    const range = rangeOf(
      setting,
      wanted,
      low,
      high,
      found.pairs.map(({ value }) => wanted.away(value)),
    );
    if (least(range) > range.radius([])) continue;
    const shift = high === Infinity ? withinSpectrum(setting, range.shift, wanted.count) : range.shift;
    if (shift < low) continue;
    const result = modesInRange(setting, { ...range, shift });
    found.pairs.push(...pairsOf(result, model, checked));
    result.process.release();
    found.complete &&= result.complete;
  }
  return found;
}
