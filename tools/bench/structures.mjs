// Polynomials with known roots, expanded exactly and rounded once, and families that must stay simple.
// The tests and the benchmark of multiple roots share them. They use nothing of rootsmith.

const bits = (x) => (x < 0n ? -x : x).toString(16).length * 4;

/** top/bottom to the nearest double. */
export function quotient(top, bottom) {
  if (top === 0n) return 0;
  const shift = 80 - bits(top) + bits(bottom);
  const [a, b] = shift > 0 ? [top << BigInt(shift), bottom] : [top, bottom << BigInt(-shift)];
  const sticky = a % b === 0n ? 0n : top < 0n ? -1n : 1n;
  return Number(2n * (a / b) + sticky) * 2 ** -Math.ceil((shift + 1) / 2) * 2 ** -Math.floor((shift + 1) / 2);
}

/** Π (x − (re + i·im)/denominator)^m for roots [re, im, m] in integers, times a cofactor in integers; exact. */
export function expand(roots, denominator = 1, cofactor = [1n]) {
  const d = BigInt(denominator);
  let re = cofactor;
  let im = cofactor.map(() => 0n);
  for (const [a, b, m] of roots) {
    const [x, y] = [BigInt(a), BigInt(b)];
    for (let copy = 0; copy < m; copy++) {
      const [p, q] = [
        [...re, 0n],
        [...im, 0n],
      ];
      re = p.map((_, k) => (p[k - 1] ?? 0n) * d - x * p[k] + y * q[k]);
      im = p.map((_, k) => (q[k - 1] ?? 0n) * d - x * q[k] - y * p[k]);
    }
  }
  return { re, im };
}

/** The monic polynomial over `divisor`, each part rounded once. */
export function rounded({ re, im }, divisor = 1n) {
  const bottom = re.at(-1) * divisor;
  const real = im.every((y) => y === 0n);
  return {
    ascending: re.map((x, k) =>
      real ? quotient(x, bottom) : [quotient(x, bottom), quotient(im[k], bottom)],
    ),
  };
}

/** Bréhard's p_m. */
export const brehard = (m) => [1, 2, 3, 4].map((root) => [root, 0, (5 - root) * m]);

/** 2 to 10 roots, real or in pairs, in the square of side 4, a tenth apart or more; multiplicities to 12. */
export function randomStructure(random) {
  const denominator = 9973;
  const whole = (count) => Math.floor(random() * count);
  const wanted = 2 + whole(9);
  const roots = [];
  while (roots.length < wanted) {
    const paired = wanted - roots.length > 1 && random() < 0.5;
    const [x, y, m] = [
      whole(4 * denominator) - 2 * denominator,
      paired ? whole(2 * denominator) : 0,
      1 + whole(12),
    ];
    const added = paired
      ? [
          [x, y, m],
          [x, -y, m],
        ]
      : [[x, 0, m]];
    const all = [...roots, ...added];
    const apart = all.every((z, i) =>
      all.slice(0, i).every((w) => Math.hypot(z[0] - w[0], z[1] - w[1]) >= denominator / 10),
    );
    if (apart && x !== 0) roots.push(...added);
  }
  const expected = roots.map(([x, y, multiplicity]) => ({
    re: x / denominator,
    im: y / denominator,
    multiplicity,
  }));
  return { polynomial: rounded(expand(roots, denominator)), expected };
}

/** The denominator of a digital Butterworth or Chebyshev filter, low-pass or band-pass, expanded in doubles. */
export function filterDenominator(random) {
  const bandPass = random() < 0.25;
  const order = 2 + Math.floor(random() * (bandPass ? 9 : 19));
  const width = Math.tan((Math.PI / 2) * 1e-4 * 2000 ** random());
  const ripple =
    random() < 0.5 ? undefined : Math.asinh(1 / Math.sqrt(10 ** (0.01 + 0.3 * random()) - 1)) / order;
  const center = Math.tan((Math.PI / 2) * (0.05 + 0.6 * random()));
  let poles = Array.from({ length: order }, (_, k) => {
    const angle = (Math.PI * (2 * k + 1)) / (2 * order);
    return [
      -width * Math.sin(angle) * (ripple ? Math.sinh(ripple) : 1),
      width * Math.cos(angle) * (ripple ? Math.cosh(ripple) : 1),
    ];
  });
  if (bandPass) {
    poles = poles.flatMap(([x, y]) => {
      const [a, b] = [x * x - y * y - center ** 2, 2 * x * y];
      const [size, angle] = [Math.hypot(a, b) ** 0.5, Math.atan2(b, a) / 2];
      return [1, -1].map((sign) => [x + sign * size * Math.cos(angle), y + sign * size * Math.sin(angle)]);
    });
  }
  let p = [[1, 0]];
  for (const [x, y] of poles) {
    const square = (1 - x) ** 2 + y * y;
    const [a, b] = [(1 - x * x - y * y) / square, (2 * y) / square];
    const q = [...p, [0, 0]];
    p = q.map(([re, im], k) => [
      (q[k - 1]?.[0] ?? 0) - (a * re - b * im),
      (q[k - 1]?.[1] ?? 0) - (a * im + b * re),
    ]);
  }
  return { ascending: p.map(([re]) => re) };
}

export const wilkinson = (n) => rounded(expand(Array.from({ length: n }, (_, k) => [k + 1, 0, 1])));

/** T_n/3, rounded. */
export function chebyshevOverThree(n) {
  let [before, now] = [[1n], [0n, 1n]];
  for (let k = 1; k < n; k++) [before, now] = [now, [0n, ...now].map((c, j) => 2n * c - (before[j] ?? 0n))];
  return { ascending: now.map((c) => quotient(c, 3n)) };
}

/** Roots of multiplicity 3, 2, 2 and 5, times a polynomial with the given random coefficients. */
export const FEW_MULTIPLE = [
  [9, 0, 3],
  [6, 8, 2],
  [6, -8, 2],
  [-7, 0, 5],
];
export const withFewMultiple = (cofactor) =>
  rounded(
    expand(
      FEW_MULTIPLE,
      10,
      cofactor.map((c) => BigInt(Math.round(c * 2 ** 60))),
    ),
  );

/** Matches each expected root to the nearest one found. `missed` counts those outside its radius. */
export function compare({ roots }, expected) {
  let [error, absolute, radius, missed] = [0, 0, 0, 0];
  let right = roots.length === expected.length;
  for (const z of expected) {
    const gap = (root) => Math.hypot(root.re - z.re, root.im - z.im);
    const found = roots.reduce((best, root) => (gap(root) < gap(best) ? root : best));
    const size = Math.hypot(z.re, z.im);
    right &&= found.multiplicity === z.multiplicity;
    absolute = Math.max(absolute, gap(found));
    error = Math.max(error, gap(found) / size);
    radius = Math.max(radius, found.radius / size);
    if (!(gap(found) <= found.radius + 2 ** -52 * size)) missed++;
  }
  return { right, error, absolute, radius, missed };
}
