import { UNIT_ROUNDOFF, rationalToDouble } from "@rootsmith/interval";
import type { IntervalBasis } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import type { BlurredRoot } from "../chebyshev/real-roots.ts";
import { mergeZeros } from "./pieces.ts";
import { realZerosStage } from "./problem.ts";

/** The coefficients on [0, t] and on [t, 1] (de Casteljau). */
function split(b: readonly number[], t: number): [number[], number[]] {
  const [left, right] = [[b[0]], [...b]];
  for (let end = b.length - 1; end > 0; end--) {
    for (let k = 0; k < end; k++) right[k] = (1 - t) * right[k] + t * right[k + 1];
    left.push(right[0]);
  }
  return [left, right];
}

function signChangeCount(b: readonly number[]): number {
  const signs = b.filter((c) => c !== 0).map(Math.sign);
  return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
}

/** The one root in (0, 1) of coefficients with one change of sign, by bisection. */
function onlyRoot(b: readonly number[]): number {
  const startsNegative = (b.find((c) => c !== 0) ?? 0) < 0;
  let [lo, hi] = [0, 1];
  for (let step = 0; step < 54; step++) {
    if (split(b, (lo + hi) / 2)[1][0] < 0 === startsNegative) lo = (lo + hi) / 2;
    else hi = (lo + hi) / 2;
  }
  return (lo + hi) / 2;
}

/** The order of the first derivative at t that stands clear of its noise, and the root of the one before it, near t. */
function cluster(coefficients: readonly number[], lo: number, hi: number): BlurredRoot {
  let [b, sizes] = [[...coefficients], coefficients.map(Math.abs)];
  let [position, multiplicity] = [(lo + hi) / 2, 0];
  const at = (c: readonly number[], t: number): number => split(c, t)[1][0];
  for (; b.length > 1; multiplicity++) {
    const [left, right] = [at(b, lo), at(b, hi)];
    const noise = 4 * b.length * UNIT_ROUNDOFF * at(sizes, position);
    if (
      multiplicity > 1 &&
      left * right > 0 &&
      Math.abs(at(b, position)) > Math.max(noise, Math.abs(left - right) / 2)
    )
      break;
    if (left * right < 0) position = lo + ((hi - lo) * left) / (left - right);
    [b, sizes] = [b.slice(1).map((c, k) => c - b[k]), sizes.slice(1).map((c, k) => c + sizes[k])];
  }
  return { lo, hi, position, multiplicity };
}

function rootsInUnit(coefficients: readonly number[], context: Context): BlurredRoot[] {
  const at = (position: number, multiplicity: number): BlurredRoot => ({
    lo: position,
    hi: position,
    position,
    multiplicity,
  });
  const ends = [coefficients, coefficients.toReversed()].map((b, end) =>
    at(
      end,
      b.findIndex((c) => c !== 0),
    ),
  );
  const [found, flat]: BlurredRoot[][] = [[], []];
  // `sizes` are the same combinations of the moduli, which bound the rounding errors.
  const stack = [{ b: coefficients, sizes: coefficients.map(Math.abs), lo: 0, hi: 1 }];
  for (let piece = stack.pop(); piece; piece = stack.pop()) {
    context.step();
    const { b, sizes, lo, hi } = piece;
    const clear = b.map((c, k) => sizes[k] === 0 || Math.abs(c) > 2 * b.length * UNIT_ROUNDOFF * sizes[k]);
    const changes = signChangeCount(b);
    if (clear.every(Boolean) && changes < 2) {
      if (changes === 1) found.push(at(lo + (hi - lo) * onlyRoot(b), 1));
    } else if (!clear.some(Boolean) || hi - lo < 1e-15 || (changes === 0 && hi - lo < 1e-9))
      flat.push({ lo, hi, position: lo, multiplicity: 1 });
    else {
      const t = 0.4951;
      const [halves, bounds, cut] = [split(b, t), split(sizes, t), lo + t * (hi - lo)];
      stack.push(
        { b: halves[0], sizes: bounds[0], lo, hi: cut },
        { b: halves[1], sizes: bounds[1], lo: cut, hi },
      );
    }
  }
  const clusters = mergeZeros(flat).map(({ lo, hi }) =>
    hi - lo < 1e-11 ? at((lo + hi) / 2, 1) : cluster(coefficients, lo, hi),
  );
  return mergeZeros([...ends.filter(({ multiplicity }) => multiplicity > 0), ...found, ...clusters]);
}

/** The roots in a Bernstein polynomial's own interval, by counting changes of sign and splitting, at O(d²) a split. */
export function bernsteinSubdivide(): StrategyOf<typeof realZerosStage> {
  return {
    id: "bernstein-subdivide",
    stage: realZerosStage,
    summary: "Real roots from the signs of Bernstein coefficients, by de Casteljau's subdivision.",
    reference: "Lane and Riesenfeld, 1981, Bounds on a polynomial",
    unsuitable({ polynomial, from, to }) {
      if (polynomial?.basis?.kind !== "bernstein" || !polynomial.real)
        return "it needs a real polynomial given as { bernstein }.";
      const [a, b] = polynomial.basis.interval.map(rationalToDouble);
      if (
        !polynomial.basis.coefficients.every(
          ({ re }) => re.numerator === 0n || Math.abs(Math.log10(Math.abs(rationalToDouble(re)))) < 150,
        )
      )
        return "its coefficients must be 0 or between 1e-150 and 1e150.";
      return from >= a && to <= b ? undefined : "it only searches the polynomial's own interval.";
    },
    run({ polynomial, from, to }, context) {
      const basis = polynomial?.basis as IntervalBasis;
      const [a, b] = basis.interval.map(rationalToDouble);
      const zeros = rootsInUnit(
        basis.coefficients.map(({ re }) => rationalToDouble(re)),
        context,
      ).map(({ position, multiplicity }) => ({
        re: a * (1 - position) + b * position,
        im: 0,
        multiplicity,
      }));
      return { zeros: zeros.filter(({ re }) => re >= from && re <= to) };
    },
  };
}
