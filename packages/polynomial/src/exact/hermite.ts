// The Hermite interpolant in powers of x, exactly, and quick proofs about its leading coefficient.
import type { GaussianRational } from "@rootsmith/interval";
import { bitLength, checkExactSize } from "@rootsmith/interval/internal";
import type { ExactPolynomial, HermiteBasis } from "../types.ts";
import { clearDenominators } from "./denominator.ts";
import { integerPolynomial, largestBits, type CheckTime } from "./integer.ts";

type Pair = readonly [bigint, bigint];

const times = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];
const plus = ([a, b]: Pair, [c, d]: Pair): Pair => [a + c, b + d];
const whole = (n: bigint): Pair => [n, 0n];

function integersOf(
  values: readonly GaussianRational[],
  checkTime: CheckTime,
): { pairs: Pair[]; denominator: bigint } {
  const { numerators, denominator } = clearDenominators(
    [values.map((z) => z.re), values.map((z) => z.im)],
    checkTime,
  );
  return { pairs: numerators[0].map((re, k) => [re, numerators[1][k]]), denominator };
}

/** The Taylor coefficient of the given order at x. */
function taylorAt(p: readonly Pair[], x: Pair, order: number): Pair {
  const sums = new Array<Pair>(order + 1).fill(whole(0n));
  for (let j = p.length - 1; j >= 0; j--) {
    for (let k = order; k >= 0; k--) sums[k] = plus(times(sums[k], x), k === 0 ? p[j] : sums[k - 1]);
  }
  return sums[order];
}

/** Newton's form, one datum at a time and free of fractions. It is not in lowest terms. */
export function hermiteToMonomials({ nodes, taylor }: HermiteBasis, checkTime: CheckTime): ExactPolynomial {
  // In X = D·x the nodes are Gaussian integers, and Taylor coefficient k is divided by Dᵏ.
  const { pairs: xs, denominator: scale } = integersOf(nodes, checkTime);
  const data = integersOf(taylor.flat(), checkTime);
  const count = data.pairs.length;
  checkExactSize(
    count *
      (largestBits(data.pairs.flat()) +
        (count * count * (largestBits(xs.flat()) + 1)) / 2 +
        count * bitLength(scale)),
    "the coefficients in powers of x",
  );
  const top = BigInt(Math.max(...taylor.map((row) => row.length)) - 1);
  let [p, w, denominator, next]: [Pair[], Pair[], bigint, number] = [[], [whole(1n)], 1n, 0];
  xs.forEach((x, i) => {
    for (let k = 0; k < taylor[i].length; k++) {
      checkTime();
      const wanted = times(data.pairs[next++], whole(denominator * scale ** (top - BigInt(k))));
      const gap = plus(wanted, times(taylorAt(p, x, k), whole(-1n)));
      if (gap[0] !== 0n || gap[1] !== 0n) {
        const [re, im] = taylorAt(w, x, k);
        const [turn, size]: [Pair, bigint] =
          im === 0n ? [whole(re < 0n ? -1n : 1n), re < 0n ? -re : re] : [[re, -im], re * re + im * im];
        const factor = times(gap, turn);
        p = w.map((c, j) => plus(times(p.at(j) ?? whole(0n), whole(size)), times(factor, c)));
        denominator *= size;
      }
      w = [...w, whole(0n)].map((c, j) => plus(times(c, [-x[0], -x[1]]), j === 0 ? whole(0n) : w[j - 1]));
    }
  });
  const inX = p.map((c, j) => times(c, whole(scale ** BigInt(j))));
  const im = inX.map((c) => c[1]);
  return {
    ...integerPolynomial(
      inX.map((c) => c[0]),
      im.some((c) => c !== 0n) ? im : undefined,
    ),
    denominator: denominator * data.denominator * scale ** top,
  };
}

/** A prime with a square root of −1. */
const PRIME = 998244353n;
const IMAGINARY_UNIT = 911660635n;

/** The top divided difference modulo the prime, as a fraction, with `unit` for i. `undefined` if that divides by 0. */
function topDifference(
  { nodes, taylor }: HermiteBasis,
  unit: bigint,
  checkTime: CheckTime,
): Pair | undefined {
  const residue = ({ re, im }: GaussianRational): Pair => [
    (re.numerator * im.denominator + unit * im.numerator * re.denominator) % PRIME,
    (re.denominator * im.denominator) % PRIME,
  ];
  const minus = ([a, b]: Pair, [c, d]: Pair): Pair => [(a * d - c * b) % PRIME, (b * d) % PRIME];
  const [xs, data] = [nodes.map(residue), taylor.map((row) => row.map(residue))];
  const owner = taylor.flatMap((row, i) => row.map(() => i));
  let table = owner.map((i) => data[i][0]);
  for (let order = 1; order < owner.length; order++) {
    checkTime();
    table = table.slice(1).map((upper, k): Pair => {
      if (owner[k] === owner[k + order]) return data[owner[k]][order];
      const [rise, run] = [minus(upper, table[k]), minus(xs[owner[k + order]], xs[owner[k]])];
      return [(rise[0] * run[1]) % PRIME, (rise[1] * run[0]) % PRIME];
    });
  }
  return table[0][1] !== 0n && xs.every(([, denominator]) => denominator !== 0n) ? table[0] : undefined;
}

/** True proves that the top divided difference is not 0. */
export function hasFullDegree(basis: HermiteBasis, checkTime: CheckTime): boolean {
  return (topDifference(basis, IMAGINARY_UNIT, checkTime)?.[0] ?? 0n) !== 0n;
}

/** True proves that it is not real: it differs from that of the conjugate data. */
export function leadsWithComplex(basis: HermiteBasis, checkTime: CheckTime): boolean {
  const [own, conjugate] = [IMAGINARY_UNIT, -IMAGINARY_UNIT].map((unit) =>
    topDifference(basis, unit, checkTime),
  );
  return (
    own !== undefined &&
    conjugate !== undefined &&
    (own[0] * conjugate[1] - conjugate[0] * own[1]) % PRIME !== 0n
  );
}
