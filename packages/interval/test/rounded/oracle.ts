// Exact fractions [numerator, denominator] that share no code with the package, and generators.
import fc from "fast-check";

export const add = ([a, b], [c, d]) => [a * d + c * b, b * d];
export const sub = (x, [c, d]) => add(x, [-c, d]);
export const mul = ([a, b], [c, d]) => [a * c, b * d];
export const div = ([a, b], [c, d]) => (c < 0n ? [-a * d, -b * c] : [a * d, b * c]);
export const abs = ([a, b]) => [a < 0n ? -a : a, b];
export const compare = ([a, b], [c, d]) => (a * d > c * b ? 1 : a * d < c * b ? -1 : 0);
export const power = (base, e) => (e < 0 ? [1n, base ** BigInt(-e)] : [base ** BigInt(e), 1n]);

/** The value of a finite double or of a big float. */
export function exact(x) {
  if (typeof x !== "number") return mul([x.mantissa, 1n], power(2n, x.exponent));
  let doublings = 0n;
  for (; !Number.isInteger(x); x *= 2) doublings++;
  return [BigInt(x), 1n << doublings];
}

/** The sign of x − fraction, for a double that may be infinite. */
export const side = (x, fraction) => (Math.abs(x) === Infinity ? Math.sign(x) : compare(exact(x), fraction));

export const norm = ([re, im]) => add(mul(re, re), mul(im, im));
export const complex = {
  add: (a, b) => [add(a[0], b[0]), add(a[1], b[1])],
  sub: (a, b) => [sub(a[0], b[0]), sub(a[1], b[1])],
  mul: (a, b) => [sub(mul(a[0], b[0]), mul(a[1], b[1])), add(mul(a[0], b[1]), mul(a[1], b[0]))],
  div: (a, b) => complex.mul(a, [b[0], sub([0n, 1n], b[1])]).map((part) => div(part, norm(b))),
};

/** A rational point on the rim of a disc. */
export function onRim(disc, turn) {
  const t = BigInt(turn);
  const direction = [25n - t * t, 10n * t].map((part) => mul([part, 25n + t * t], exact(disc.radius)));
  return complex.add([exact(disc.re), exact(disc.im)], direction);
}

export function holds(disc, point) {
  if (disc.radius === Infinity) return true;
  const radius = exact(disc.radius);
  return compare(norm(complex.sub(point, [exact(disc.re), exact(disc.im)])), mul(radius, radius)) <= 0;
}

/** x rounded to a whole multiple of `unit`. */
export function roundTo(x, unit, rounding) {
  const [n, d] = div(x, unit);
  const rest = ((n % d) + d) % d;
  const floor = (n - rest) / d;
  const nearestIsUp = 2n * rest > d || (2n * rest === d && floor % 2n !== 0n);
  const up = rounding === "up" ? rest > 0n : rounding === "nearest" && nearestIsUp;
  return mul([up ? floor + 1n : floor, 1n], unit);
}

/** x rounded to `digits` significant digits in `base`. */
export function roundDigits(x, base, digits, rounding) {
  if (x[0] === 0n) return x;
  let place = abs(x)[0].toString(Number(base)).length - x[1].toString(Number(base)).length;
  if (compare(abs(x), power(base, place)) >= 0) place++;
  return roundTo(x, power(base, place - digits), rounding);
}

const doubleWithin = (min, max) =>
  fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min, max }), fc.constantFrom(1, -1))
    .map(([bits, exponent, sign]) => sign * Number(bits) * Number.EPSILON * 2 ** exponent);

export const moderate = doubleWithin(-40, 40);
export const anyDouble = fc.oneof(
  moderate,
  doubleWithin(-1074, -950),
  doubleWithin(980, 1023),
  doubleWithin(-1074, 1023),
  fc.integer({ min: -9, max: 9 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
);
export const turn = fc.integer({ min: -30, max: 30 });
export const check = (generators, property) =>
  fc.assert(fc.property(...generators, property), { numRuns: 400 });
