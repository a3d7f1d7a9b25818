// The two logarithms of a Weierstrass correction, each up to multiples of 2πi.
import type { Complex } from "@rootsmith/core-linalg";
import { REACH, SHARPNESS, SLOTS, evaluateOnRings } from "./ring-values.ts";
import type { Rings } from "./rings.ts";
import { MOMENTS, RADIUS, type Tree } from "./tree.ts";

/** A cell is never taken as far if its radius is more than this part of its distance. */
const WIDEST_RATIO = 0.6;
/** A running product goes into the sum of logarithms before its square can leave the range of doubles. */
const WIDEST_PRODUCT = 1e100;

/** log p(x + iy): the value on its ring, with the common factor put back. */
export function logValue(rings: Rings, x: number, y: number): Complex {
  const { profile, slots } = rings;
  const real = !profile.polynomial.im;
  rings.queue(0, x, y);
  const { memory } = profile.arena;
  // Not the SIMD kernel, which may round to the other of two nearest samples.
  evaluateOnRings(memory, slots, 1, slots + 8 * SLOTS);
  const [t, angle] = [Math.log(x * x + y * y) / 2, Math.atan2(real ? Math.abs(y) : y, x)];
  const { center, size, middle, window } = rings.ringAt(x * x + y * y);
  const density = size / (2 * Math.PI);
  const [u, v] = [angle * density - Math.round(angle * density), (center - t) * density];
  // What `weigh` divided the coefficients by. Real samples are twice their values.
  const exponent =
    Math.round((profile.logLargest(center) - window.first * center) / Math.LN2) - (real ? 1 : 0);
  const scale = window.first * center + exponent * Math.LN2 + Math.log(SHARPNESS / Math.PI) / 2;
  const [re, im] = [memory[slots], memory[slots + SLOTS]];
  return {
    re:
      Math.log(Math.hypot(re, im)) +
      scale +
      middle * (t - center) -
      SHARPNESS * (u * u - v * v + 2 * REACH * u),
    im: (real && y < 0 ? -1 : 1) * (Math.atan2(im, re) + middle * angle - 2 * SHARPNESS * v * (u + REACH)),
  };
}

/** Σ log(z − z_j) over the other points, for the point at a position. Each far cell errs by at most `error`. */
export function logProduct(tree: Tree, position: number, error: number): Complex {
  const { cells, cellDoubles, after } = tree;
  const order = (cellDoubles - MOMENTS) / 2;
  const [x, y] = [tree.re[position], tree.im[position]];
  const sum = { re: 0, im: 0 };
  const addLogarithm = (re: number, im: number, times: number): void => {
    sum.re += (times * Math.log(re * re + im * im)) / 2;
    sum.im += times * Math.atan2(im, re);
  };
  for (let cell = 0; cell < after.length; cell++) {
    const at = cell * cellDoubles;
    const dx = x - cells[at];
    const dy = y - cells[at + 1];
    const ratio = cells[at + RADIUS] / (dx * dx + dy * dy);
    const square = ratio * cells[at + RADIUS];
    if (
      square < WIDEST_RATIO ** 2 &&
      cells[at + MOMENTS] * square ** (order / 2) < error * order * (1 - WIDEST_RATIO)
    ) {
      // log(z − z_j) = log(z − c) − Σ ((z_j − c)/(z − c))^k / k.
      let [re, im] = [0, 0];
      for (let k = order - 1; k >= 1; k--) {
        const a = re + cells[at + MOMENTS + 2 * k] / k;
        const b = im + cells[at + MOMENTS + 2 * k + 1] / k;
        re = (a * dx + b * dy) * ratio;
        im = (b * dx - a * dy) * ratio;
      }
      sum.re -= re;
      sum.im -= im;
      addLogarithm(dx, dy, cells[at + MOMENTS]);
      cell = after[cell] - 1;
    } else if (after[cell] === cell + 1) {
      let [re, im] = [1, 0];
      for (let j = tree.from[cell]; j < tree.to[cell]; j++) {
        if (j === position) continue;
        const a = x - tree.re[j];
        const b = y - tree.im[j];
        const next = re * a - im * b;
        im = re * b + im * a;
        re = next;
        if (re * re + im * im > 1 / WIDEST_PRODUCT && re * re + im * im < WIDEST_PRODUCT) continue;
        addLogarithm(re, im, 1);
        [re, im] = [1, 0];
      }
      addLogarithm(re, im, 1);
    }
  }
  return sum;
}
