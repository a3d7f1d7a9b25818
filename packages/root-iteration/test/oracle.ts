// Checks a result in exact BigInt arithmetic that shares no code with the solver.
import { expect } from "vitest";

const abs = (x) => (x < 0n ? -x : x);
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const norm = ([a, b]) => a * a + b * b;

/** A double, a bigint or decimal text as [numerator, denominator]. */
export function fraction(value) {
  if (typeof value === "bigint") return [value, 1n];
  if (typeof value === "string") {
    const [, whole, decimals = "", power = "0"] = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/.exec(value);
    const exponent = Number(power) - decimals.length;
    const digits = BigInt(whole + decimals);
    return exponent < 0 ? [digits, 10n ** BigInt(-exponent)] : [digits * 10n ** BigInt(exponent), 1n];
  }
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

function overOneDenominator(fractions) {
  const denominator = fractions.reduce(
    (d, [, own]) => (d % own === 0n ? d : own % d === 0n ? own : d * own),
    1n,
  );
  return { denominator, numerators: fractions.map(([top, own]) => top * (denominator / own)) };
}

/** Coefficients (numbers, bigints or pairs) as Gaussian integers, up to a common factor. */
function integerCoefficients(ascending) {
  const parts = ascending.flatMap((a) => (Array.isArray(a) ? a : [a, 0]));
  const { numerators } = overOneDenominator(parts.map(fraction));
  return ascending.map((_, k) => [numerators[2 * k], numerators[2 * k + 1]]);
}

/** Newton's step at z/scale, times scale, as [numerator, denominator]: exact. */
function newtonStep(p, z, scale) {
  let value = p.at(-1);
  let slope = [0n, 0n];
  let power = 1n;
  for (let k = p.length - 2; k >= 0; k--) {
    power *= scale;
    slope = times(slope, z).map((part, j) => part + value[j]);
    value = times(value, z).map((part, j) => part + p[k][j] * power);
  }
  return [times(value, [slope[0], -slope[1]]), norm(slope)];
}

/** The disc that the proof is about, as integers over a denominator that leaves 80 bits below the radius. */
function discOf(root) {
  const { re, im, radius } = root.decimal ?? root;
  const { numerators, denominator } = overOneDenominator([re, im, radius].map(fraction));
  const [x, y, r] = numerators.map((part) => part << 80n);
  return { center: [x, y], radius: r, scale: denominator << 80n };
}

/** A disc of radius n·|p/p′| holds a root. Follows Newton's method until one lies inside the disc claimed. */
function holdsRoot(p, { center, radius, scale }) {
  let z = center;
  for (let steps = 0; steps < 40; steps++) {
    const [top, bottom] = newtonStep(p, z, scale);
    if (bottom === 0n) return false;
    const step = top.map((part) => part / bottom);
    const reach = norm(top) === 0n ? 0n : BigInt(p.length) * (abs(step[0]) + abs(step[1]) + 2n);
    if (reach <= radius && norm([z[0] - center[0], z[1] - center[1]]) <= (radius - reach) ** 2n) return true;
    z = [z[0] - step[0], z[1] - step[1]];
  }
  return false;
}

function areDisjoint(a, b) {
  const offset = a.center.map((part, j) => part * b.scale - b.center[j] * a.scale);
  return norm(offset) > (a.radius * b.scale + b.radius * a.scale) ** 2n;
}

function expectWellFormed({ roots, degree, certificate }, real) {
  expect(certificate).toBe("given");
  expect(roots.reduce((sum, root) => sum + root.multiplicity, 0)).toBe(degree);
  expect(roots.every((root, i) => i === 0 || roots[i - 1].re <= root.re)).toBe(true);
  const discs = roots.map(discOf);
  expect(discs.every((a, i) => discs.slice(0, i).every((b) => areDisjoint(a, b)))).toBe(true);
  if (real) {
    const keys = (sign) =>
      discs.map(({ center, scale }) => `${center[0]},${sign * center[1]},${scale}`).sort();
    expect(keys(-1n)).toEqual(keys(1n));
  }
  return discs;
}

/** Proves the certificate of a polynomial with simple roots: n disjoint discs, each with a root. */
export function expectCertified(ascending, result) {
  const p = integerCoefficients(ascending);
  const discs = expectWellFormed(
    result,
    p.every(([, im]) => im === 0n),
  );
  expect(discs.filter((disc) => !holdsRoot(p, disc))).toEqual([]);
}

/** The ascending coefficients of Π (denominator·x − (re + i·im))^multiplicity, as pairs of bigints. */
export function fromExactRoots(roots) {
  let p = [[1n, 0n]];
  for (const { re, im = 0n, denominator = 1n, multiplicity = 1 } of roots) {
    for (let copy = 0; copy < multiplicity; copy++) {
      const q = p;
      p = [...q, [0n, 0n]].map((a, k) =>
        times(a, [-re, -im]).map((part, j) => part + (q[k - 1]?.[j] ?? 0n) * denominator),
      );
    }
  }
  return p;
}

/** Checks that each disc holds exactly its multiplicity of the roots that the polynomial was built from. */
export function expectEncloses(exactRoots, result) {
  const discs = expectWellFormed(result, false);
  const counts = discs.map((disc) =>
    exactRoots
      .filter(
        ({ re, im = 0n, denominator = 1n }) =>
          !areDisjoint(disc, { center: [re, im], radius: 0n, scale: denominator }),
      )
      .reduce((sum, { multiplicity = 1 }) => sum + multiplicity, 0),
  );
  expect(result.roots.map((root) => root.multiplicity)).toEqual(counts);
}

/** Whether the disc of `root` is proved to hold a root. */
export function holdsExactRoot(ascending, root) {
  return holdsRoot(integerCoefficients(ascending), discOf(root));
}
