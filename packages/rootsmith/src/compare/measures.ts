// Measures that several contracts share.
import { fromRows, modulus, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { abs, distance } from "@rootsmith/core-linalg/internal";
import { matchValues } from "@rootsmith/matrix-polynomial/internal";
import { evaluateFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import type { Verdict } from "./contract.ts";

/** A backward error that any stable method in doubles meets, with room for constants that grow with the size. */
export const smallError = (size: number): number => 1e-11 * Math.max(1, size / 1000);

/** Judging is quadratic or worse, so a long list is judged on this many of its entries. */
const MOST_JUDGED = 64;
/** Values that agree to this relative distance are the same without further ado. */
const SAME = 1e-9;

export const largest = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((a, b) => Math.max(a, b), 0);

export function evenlySampled<Entry>(list: readonly Entry[]): Entry[] {
  const stride = Math.ceil(list.length / MOST_JUDGED);
  return list.filter((_, i) => i % stride === 0 || i === list.length - 1);
}

export const pointsOf = ({
  re,
  im,
}: {
  re: ArrayLike<number>;
  im?: ArrayLike<number> | undefined;
}): Complex[] => Array.from(re, (x, i) => ({ re: x, im: im?.[i] ?? 0 }));

export const columnOf = (entries: readonly (number | Complex)[]): Matrix =>
  fromRows(entries.map((entry) => [entry]));

export const repeated = (list: readonly (Complex & { multiplicity?: number | undefined })[]): Complex[] =>
  list.flatMap(({ re, im, multiplicity = 1 }) => new Array<Complex>(multiplicity).fill({ re, im }));

/** The k-th of some values, moved by a relative amount in a direction of its own. */
export function nudged(z: Complex, k: number, amount: number): Complex {
  const step = amount * (abs(z) || 1);
  return { re: z.re + step * Math.cos(k + 1), im: z.im + step * Math.sin(k + 1) };
}

export const areDistinct = (points: readonly Complex[]): boolean =>
  points.every((z) => Number.isFinite(abs(z))) &&
  new Set(points.map(({ re, im }) => `${re},${im}`)).size === points.length;

/** |p(z)| / Σ|a_k||z|^k as a function of z. */
export function residualOf(p: FloatPolynomial): (z: Complex) => number {
  const sizes = { degree: p.degree, re: p.re.map((a, k) => modulus(a, p.im?.[k] ?? 0)), im: undefined };
  return (z) => {
    const size = abs(evaluateFloat(p, z).value);
    // On the unit circle one of the two may be reversed, which changes nothing there.
    return size === 0 ? 0 : size / evaluateFloat(sizes, { re: abs(z), im: 0 }).value.re;
  };
}

/** Whether a value may stand for a right one. */
export type Nearness = (found: Complex, right: Complex) => boolean;

/** An ill-conditioned value may be far from the right one, as long as the backward error is small all the way between. */
export const joinedBy =
  (backwardError: (z: Complex) => number, level: number): Nearness =>
  (found, right) =>
    [1, 0.75, 0.5, 0.25].every(
      (t) =>
        backwardError({
          re: right.re + t * (found.re - right.re),
          im: right.im + t * (found.im - right.im),
        }) <= level,
    );

export const within =
  (reach: number): Nearness =>
  (found, right) =>
    distance(found, right) <= reach;

const shown = ({ re, im }: Complex): string =>
  `${re.toPrecision(6)} ${im < 0 ? "−" : "+"} ${Math.abs(im).toPrecision(6)}i`;

/** Pairs the values found with the right ones, one to one. The forward error of a right 0 is relative to the largest value. */
export function oneToOne(
  found: readonly Complex[],
  right: readonly Complex[],
  isNear: Nearness = () => true,
): Verdict {
  if (found.length !== right.length)
    return { fault: `It gives ${found.length} values, where there are ${right.length}.` };
  if (!found.every((z) => Number.isFinite(abs(z)))) return { fault: "It gives a value that is not finite." };
  const unit = largest(right.map(abs)) || 1;
  const pairs = matchValues(right, found)
    .map((j, i) => ({
      z: found[j],
      r: right[i],
      error: distance(found[j], right[i]) / (abs(right[i]) || unit),
    }))
    .sort((a, b) => b.error - a.error);
  const stray = pairs.slice(0, MOST_JUDGED).find(({ z, r, error }) => error > SAME && !isNear(z, r));
  return {
    forwardError: pairs.at(0)?.error ?? 0,
    fault: stray && `It gives ${shown(stray.z)} in place of ${shown(stray.r)}.`,
  };
}

/** As {@link oneToOne}, and the distinct values must be as many too. */
export function withMultiplicities(
  found: readonly Complex[],
  right: readonly Complex[],
  isNear: Nearness,
): Verdict {
  const verdict = oneToOne(repeated(found), right, isNear);
  const [ours, theirs] = [found, right].map((list) => new Set(list.map(({ re, im }) => `${re},${im}`)).size);
  return {
    ...verdict,
    fault:
      verdict.fault ??
      (ours === theirs ? undefined : `It gives ${ours} distinct values, where there are ${theirs}.`),
  };
}
