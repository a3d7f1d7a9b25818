// Chains and square membranes with M = I, C = c·T and K = k·T, whose eigenvalues are known exactly.

/** The input of polyeig. T is the second difference on a line or a square, plus `ground` on the diagonal. */
export function sparseModel({ side, square, ground, c, k }) {
  const size = square ? side * side : side;
  const t = [];
  for (let i = 0; i < size; i++) {
    t.push([i, i, ground + (square ? 4 : 2)]);
    if (i % side > 0) t.push([i, i - 1, -1], [i - 1, i, -1]);
    if (i >= side) t.push([i, i - side, -1], [i - side, i, -1]);
  }
  const times = (factor) => ({ size, entries: t.map(([i, j, x]) => [i, j, factor * x]) });
  return {
    mass: { size, entries: Array.from({ length: size }, (_, i) => [i, i, 1]) },
    damping: times(c),
    stiffness: times(k),
  };
}

/** How many of the `count` eigenvalues nearest the shift are not among `values`, to 7 digits. */
export function countMissing({ side, square, ground, c, k, near, count }, values) {
  const line = Array.from(
    { length: side },
    (_, j) => 4 * Math.sin(((j + 1) * Math.PI) / (2 * side + 2)) ** 2,
  );
  const exact = (square ? line.flatMap((a) => line.map((b) => a + b)) : line).flatMap((x) => {
    const re = (-c * (x + ground)) / 2,
      d = re * re - k * (x + ground),
      root = Math.sqrt(Math.abs(d));
    return [1, -1].map((sign) => (d < 0 ? [re, sign * root] : [re + sign * root, 0]));
  });
  const away = ([re, im]) => Math.hypot(re - near[0], im - near[1]);
  const left = [...values];
  return exact
    .sort((a, b) => away(a) - away(b))
    .slice(0, count)
    .filter(([re, im]) => {
      const match = left.findIndex((z) => Math.hypot(z.re - re, z.im - im) <= 1e-7 * Math.hypot(re, im));
      if (match >= 0) left.splice(match, 1);
      return match < 0;
    }).length;
}
