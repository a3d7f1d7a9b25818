/** The solvers that find only the eigenvalues near a point. */
export const SPARSE_IDS = [
  "toar",
  "arnoldi",
  "rational-krylov",
  "jacobi-davidson",
  "residual-iteration",
  "lanczos-two-sided",
  "pseudo-lanczos",
  "isotropic-arnoldi",
];

export function tridiagonal(size, below, on, above = below) {
  const entries = [];
  for (let i = 0; i < size; i++) {
    entries.push([i, i, on]);
    if (i > 0) entries.push([i, i - 1, below], [i - 1, i, above]);
  }
  return { size, entries };
}

export const scaled = ({ size, entries }, factor) => ({
  size,
  entries: entries.map(([i, j, x]) => [i, j, x * factor]),
});
export const unit = (size) => ({ size, entries: Array.from({ length: size }, (_, i) => [i, i, 1]) });
export const sineValues = (n) =>
  Array.from({ length: n }, (_, j) => 4 * Math.sin(((j + 1) * Math.PI) / (2 * n + 2)) ** 2);

/** M = I, C = c·T and K = k·T, with the exact eigenvalues from those of T. */
export function proportional(t, values, c, k) {
  const exact = values.flatMap((x) => {
    const re = (-c * x) / 2,
      d = re * re - k * x,
      root = Math.sqrt(Math.abs(d));
    return [1, -1].map((sign) => (d < 0 ? [re, sign * root] : [re + sign * root, 0]));
  });
  return { input: { mass: unit(t.size), damping: scaled(t, c), stiffness: scaled(t, k) }, exact };
}

export const chain = (n, c = 0.05) => proportional(tridiagonal(n, -1, 2), sineValues(n), c, 1);

/** A square membrane, most of whose eigenvalues are double. */
export function membrane(side, c = 0.05) {
  const { entries } = tridiagonal(side, -1, 2),
    all = [],
    line = sineValues(side);
  for (let r = 0; r < side; r++)
    for (const [i, j, x] of entries)
      all.push([r * side + i, r * side + j, x], [i * side + r, j * side + r, x]);
  return proportional(
    { size: side * side, entries: all },
    line.flatMap((a) => line.map((b) => a + b)),
    c,
    1,
  );
}

export const nearest = (pairs, [re, im], count) =>
  pairs
    .toSorted((a, b) => Math.hypot(a[0] - re, a[1] - im) - Math.hypot(b[0] - re, b[1] - im))
    .slice(0, count);

/** A cube of masses that nothing holds: 0 is a defective eigenvalue, and most others are triple or sixfold. */
export function freeCube(side, c = 0.02) {
  const entries = [];
  for (let i = 0; i < side ** 3; i++) {
    for (const step of [1, side, side * side]) {
      const j = i - step;
      if (Math.floor(i / step) % side > 0) entries.push([i, i, 1], [j, j, 1], [i, j, -1], [j, i, -1]);
    }
  }
  const line = Array.from({ length: side }, (_, j) => 4 * Math.sin((j * Math.PI) / (2 * side)) ** 2);
  const values = line.flatMap((x) => line.flatMap((y) => line.map((z) => x + y + z)));
  return proportional({ size: side ** 3, entries }, values, c, 1);
}
