// Seeded problems whose eigenvalues and counts are known by construction.
import * as la from "@rootsmith/core-linalg";
import { ascending, matrices } from "./support.ts";

const real = (re) => ({ re, im: 0 });
const times = (...list) => list.reduce((a, b) => la.multiply(a, b));
const list = (length, make) => Array.from({ length }, (_, k) => make(k));

/** The finite nonzero roots of c₀ + c₁λ + c₂λ², and how many are 0 and ∞. */
function quadraticRoots([k, c, m]) {
  const zero = k !== 0 ? 0 : c !== 0 ? 1 : 2,
    infinite = m !== 0 ? 0 : c !== 0 ? 1 : 2;
  if (zero + infinite > 0)
    return { zero, infinite, values: zero + infinite === 2 ? [] : [real(zero ? -c / m : -k / c)] };
  const root = la.complexSqrt(real(c * c - 4 * k * m));
  const large = { re: -(c + root.re) / (2 * m), im: root.im / (2 * m) };
  return { zero, infinite, values: [large, la.complexQuotient(real(k / m), large)] };
}

function blockDiagonal(blocks) {
  const total = (side) => blocks.reduce((sum, a) => sum + a[side], 0);
  const whole = la.zeros(total("rows"), total("cols"));
  let [row, col] = [0, 0];
  for (const a of blocks) {
    la.setBlock(whole, row, col, a);
    [row, col] = [row + a.rows, col + a.cols];
  }
  return whole;
}

export function draw(family, seed) {
  const { uniform, random, orthogonal } = matrices(seed);
  for (let k = 0; k < 8; k++) uniform();
  const between = (low, high) => low + (high - low) * uniform();
  const whole = (low, high) => Math.floor(between(low, high + 1));
  const quarters = list(22, (k) => [uniform(), ((k % 2 ? -1 : 1) * (2 + (k >> 1))) / 4])
    .sort(([a], [b]) => a - b)
    .map(([, x]) => x);
  const mixed = (coefficients, u = orthogonal(coefficients[0].rows), v = orthogonal(coefficients[0].cols)) =>
    ascending(coefficients.map((a) => times(u, a, v)));
  const symmetric = (n) => {
    const q = orthogonal(n);
    return times(q, la.diagonal(list(n, () => between(1, 10))), la.transpose(q));
  };
  const diagonals = (scalars) => scalars[0].map((_, k) => la.diagonal(scalars.map((p) => p[k])));
  const timesLinear = (p, [c0, c1]) => [...p, 0].map((x, k) => c0 * x + c1 * (p[k - 1] ?? 0));
  // The eigenvalues of a small, well conditioned quadratic.
  const valuesOf = ([k, c, m]) =>
    la.eigenvalues(
      la.fromBlocks([
        [la.scale(la.solve(m, c), -1), la.scale(la.solve(m, k), -1)],
        [la.identity(k.rows), la.zeros(k.rows, k.rows)],
      ]),
    );

  const constrained = (low, high) => {
    const [n, m] = [whole(4, 10), whole(1, 3)],
      frame = orthogonal(n);
    const inner = [symmetric(n), la.scale(symmetric(n), 0.1), symmetric(n)];
    const rows = la.scale(la.columns(frame, 0, m), 10 * 10 ** between(low, high)),
      free = la.columns(frame, m, n);
    const bordered = inner.map((a, k) => {
      const border = la.scale(rows, Number(k === 0));
      return la.fromBlocks([
        [a, border],
        [la.transpose(border), la.zeros(m, m)],
      ]);
    });
    const q = orthogonal(n + m);
    return {
      input: mixed(bordered, la.transpose(q), q),
      values: valuesOf(inner.map((a) => times(la.transpose(free), a, free))),
      zero: 0,
      infinite: 4 * m,
    };
  };
  const uncoupled = (low, high) => {
    const [stiffness, mass] = [0, 1].map(() => 2 ** whole(-25, 25));
    const factors = [stiffness, 2 ** between(low, high) * Math.sqrt(stiffness * mass), mass];
    const patterns = [7, 7, 7, 6, 5, 3, 4, 2, 1];
    const scalars = list(whole(3, 8), (j) => {
      const pattern = j === 0 ? 7 : patterns[whole(0, 8)];
      return factors.map((factor, k) => ((pattern >> k) & 1 ? factor * between(1, 4) : 0));
    });
    const parts = scalars.map(quadraticRoots),
      sum = (key) => parts.reduce((total, part) => total + part[key], 0);
    return {
      input: mixed(diagonals(scalars)),
      values: parts.flatMap(({ values }) => values),
      zero: sum("zero"),
      infinite: sum("infinite"),
    };
  };

  return {
    triangular() {
      const [n, degree] = [whole(2, 4), whole(1, 2)],
        found = { values: [], zero: 0, infinite: 0 };
      const scalars = list(n, () =>
        list(degree, () => whole(0, 2)).reduce(
          (p, kind) => {
            if (kind > 0) found[kind === 1 ? "zero" : "infinite"]++;
            else found.values.push(real(quarters.pop()));
            return timesLinear(p, [kind === 0 ? [-found.values.at(-1)?.re, 1] : [], [0, 1], [1, 0]][kind]);
          },
          [10 ** -whole(0, 2)],
        ),
      );
      const above = () => la.upperTriangle(random(n));
      const coefficients = diagonals(scalars).map((d) => {
        const a = above();
        for (let i = 0; i < n; i++) a.re[i * (n + 1)] = d.re[i * (n + 1)];
        return a;
      });
      return { ...found, input: mixed(coefficients), tolerance: 1e-5 };
    },
    jordan() {
      const nilpotent = (k) => la.block(la.identity(k + 1), 1, 0, k, k);
      const [atZero, atInfinity] = [0, 1].map(() => list(whole(1, 3), () => whole(1, 5)));
      const values = list(whole(1, 5), () => quarters.pop());
      const a = blockDiagonal([
        ...atZero.map(nilpotent),
        ...atInfinity.map((k) => la.identity(k)),
        la.diagonal(values),
      ]);
      const b = blockDiagonal([
        ...atZero.map((k) => la.identity(k)),
        ...atInfinity.map(nilpotent),
        la.identity(values.length),
      ]);
      const skewed = () =>
        times(orthogonal(a.rows), la.diagonal(list(a.rows, () => 10 ** between(-1, 1))), orthogonal(a.rows));
      const [zero, infinite] = [atZero, atInfinity].map((lengths) => lengths.reduce((x, y) => x + y));
      return {
        input: mixed([a, la.scale(b, -1)], skewed(), skewed()),
        values: values.map(real),
        zero,
        infinite,
        tolerance: 1e-8,
      };
    },
    constrained: () => ({ ...constrained(-6, -2), tolerance: 1e-3 }),
    faint: () => ({ ...constrained(-9, -6), tolerance: 0.1 }),
    scaled: () => ({ ...uncoupled(-12, 24), tolerance: 1e-4 }),
    light: () => ({ ...uncoupled(-45, -12), tolerance: 1e-2 }),
    genuine() {
      const values = [
        ...list(whole(1, 4), () => quarters.pop()),
        10 ** between(-10, -6),
        10 ** between(6, 10),
      ];
      const [zero, infinite] = [whole(0, 2), whole(0, 2)];
      const scalars = [
        ...values.map((x) => (x > 10 ? [-1, 1 / x] : [-x, 1])),
        ...list(zero, () => [0, 1]),
        ...list(infinite, () => [1, 0]),
      ];
      return { input: mixed(diagonals(scalars)), values: values.map(real), zero, infinite, tolerance: 1e-4 };
    },
    graded() {
      const n = whole(3, 6),
        springs = list(n + 1, () => between(1, 4)),
        masses = list(n, () => between(1, 4));
      const none = whole(0, n - 1);
      masses[(none + whole(1, n - 1)) % n] *= 10 ** between(-24, -14);
      masses[none] = 0;
      const stiffness = list(n, (i) =>
        list(n, (j) =>
          i === j ? springs[i] + springs[i + 1] : Math.abs(i - j) === 1 ? -springs[Math.max(i, j)] : 0,
        ),
      );
      // Bisection on Sturm's count finds each ω² to full relative accuracy.
      const below = (square) => {
        let pivot = Infinity;
        return masses.filter((m, i) => (pivot = stiffness[i][i] - square * m - springs[i] ** 2 / pivot) < 0)
          .length;
      };
      const values = list(n - 1, (k) => {
        let [low, high] = [1e-3, 1e30];
        for (let step = 0; step < 70; step++) {
          const middle = Math.sqrt(low * high);
          [low, high] = below(middle) > k ? [low, middle] : [middle, high];
        }
        return [1, -1].map((sign) => ({ re: 0, im: sign * Math.sqrt(low) }));
      }).flat();
      return {
        input: { mass: la.toRows(la.diagonal(masses)), stiffness },
        values,
        zero: 0,
        infinite: 2,
        tolerance: 1e-8,
      };
    },
    singular() {
      const degree = whole(1, 2),
        roots = list(whole(1, 4), () => list(degree, () => quarters.pop()));
      const regular = diagonals(roots.map((own) => own.reduce((p, x) => timesLinear(p, [-x, 1]), [1])));
      const shapes = list(whole(1, 3), () => {
        const k = whole(1, 3);
        return [
          [k, k + 1],
          [k + 1, k],
          [1, 1],
        ][whole(0, 2)];
      });
      const coefficients = regular.map((a) =>
        blockDiagonal([a, ...shapes.map(([m, n]) => (m === n ? la.zeros(1, 1) : random(m, n)))]),
      );
      const normalRank = shapes.reduce((sum, [m, n]) => sum + Math.max(m, n) - 1, roots.length);
      return {
        input: mixed(coefficients),
        values: roots.flat().map(real),
        zero: 0,
        normalRank,
        tolerance: 1e-7,
      };
    },
  }[family]();
}
