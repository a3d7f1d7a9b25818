// Pan's section 4: the corrections are updated from increments computed in low precision.
import { ZERO } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { scaledComplex } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import type { Points } from "@rootsmith/tropical-init";
import { refineStage, type WorkingPolynomial } from "../stages.ts";
import { PAN, shortened, weierstrassCorrections } from "./weierstrass-corrections.ts";

/** As printed, the scheme never removes an error made in a correction; so each third sweep computes them anew. */
const RENEWAL = 3;
const SPLITTER = 2 ** 29 + 1;

/** x rounded to the 24 bits of binary32, but with the exponent range of doubles. */
function single(x: number): number {
  const scaled = SPLITTER * x;
  return scaled - (scaled - x);
}

/** a·b + c in low precision. */
function multiplyAdd(a: Complex, b: Complex, c: Complex): Complex {
  return { re: single(a.re * b.re - a.im * b.im + c.re), im: single(a.re * b.im + a.im * b.re + c.im) };
}

function divide(a: Complex, b: Complex): Complex {
  const size = Math.abs(b.re) + Math.abs(b.im);
  const [x, y] = [b.re / size, b.im / size];
  const square = (x * x + y * y) * size;
  return { re: (a.re * x + a.im * y) / square, im: (a.im * x - a.re * y) / square };
}

/** d·(1 + Δp/p)/(1 + Δq/q) for point i, where Δp is its step times a divided difference of p. */
function updated(p: WorkingPolynomial, before: Points, after: Points, i: number, d: Complex): Complex {
  const at = ({ re, im }: Pick<WorkingPolynomial, "re" | "im">, j: number): Complex => ({
    re: re[j],
    im: im?.[j] ?? 0,
  });
  const gap = (a: Complex, b: Complex): Complex => ({ re: single(a.re - b.re), im: single(a.im - b.im) });
  const [from, to] = [at(before, i), at(after, i)];
  const step = gap(to, from);
  let [value, slope, q, growth] = [at(p, p.degree), ZERO, at(p, p.degree), ZERO];
  for (let j = p.degree - 1; j >= 0; j--) {
    slope = multiplyAdd(slope, to, value);
    value = multiplyAdd(value, from, at(p, j));
    if (j === i) continue;
    const distance = gap(from, at(before, j));
    q = multiplyAdd(q, distance, ZERO);
    // (1 + growth)(1 + e) − 1, so that the small number keeps its digits.
    const e = divide(gap(step, gap(at(after, j), at(before, j))), distance);
    growth = multiplyAdd(growth, e, { re: growth.re + e.re, im: growth.im + e.im });
  }
  const change = multiplyAdd(step, divide(slope, q), ZERO);
  return divide({ re: d.re + change.re, im: d.im + change.im }, { re: 1 + growth.re, im: growth.im });
}

/**
 * The Weierstrass iteration with two sweeps in three done on increments of 24 bits. JavaScript has no faster
 * arithmetic of that size, so this shows the method and gains no time.
 */
export function weierstrassIncremental(
  options: { readonly maxSteps?: number | undefined } = {},
): StrategyOf<typeof refineStage> {
  optionsChecker("weierstrass-incremental", { maxSteps: wholeNumber(1) })(options);
  return {
    id: "weierstrass-incremental",
    stage: refineStage,
    settings: options,
    summary: "The Weierstrass iteration, with its corrections updated from low-precision increments.",
    reference: PAN,
    run({ polynomial, points: start, chosen }, context) {
      let points = { re: start.re.slice(), im: start.im.slice() };
      const converged = new Uint8Array(polynomial.degree).fill(1);
      for (const i of chosen) converged[i] = 0;
      let active = chosen;
      let d: Complex[] = [];
      for (let sweep = 0; sweep < (options.maxSteps ?? 60) && active.length > 0; sweep++) {
        const fresh =
          sweep % RENEWAL === 0 ? weierstrassCorrections({ polynomial, points }, context) : undefined;
        if (fresh) d = Array.from(fresh.re, (re, i) => ({ re, im: fresh.im[i] }));
        const next = { re: points.re.slice(), im: points.im.slice() };
        for (const i of active) {
          // An increment that overflowed or was dropped waits for the next renewal.
          if (!Number.isFinite(d[i].re + d[i].im)) continue;
          const step = shortened(scaledComplex(d[i].re, d[i].im, 0), points.re[i], points.im[i]);
          next.re[i] -= step.re;
          next.im[i] -= step.im;
          if (
            fresh &&
            Math.hypot(step.re, step.im) <= 4 * UNIT_ROUNDOFF * Math.hypot(points.re[i], points.im[i])
          )
            converged[i] = 1;
        }
        active = active.filter((i) => !converged[i]);
        for (const i of (sweep + 1) % RENEWAL === 0 ? [] : active) {
          const update = updated(polynomial, points, next, i, d[i]);
          // A correction that has not shrunk is the noise of 24 bits, as at an ill-conditioned root.
          d[i] =
            Math.hypot(update.re, update.im) < Math.hypot(d[i].re, d[i].im) / 2
              ? update
              : { re: NaN, im: NaN };
          context.checkTime();
        }
        points = next;
        context.step();
        context.observe?.({ ...points, converged: converged.slice() });
      }
      return { ...points, converged };
    },
  };
}
