// From enclosures to the roots of a result: as sharp as the result needs, and no sharper.
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { findOverlaps } from "../certify/overlaps.ts";
import { conjugate, log2Modulus, subtract } from "../precise/dyadic.ts";
import type { Evaluator } from "../precise/evaluator.ts";
import { logNearestDistances } from "../precise/neighbours.ts";
import { sharpenStage, type EnclosedRoot, type SharpenProblem } from "../precise/stages.ts";
import type { Root } from "../result.ts";
import { acceptedDiscAt } from "./double-roots.ts";
import { isRootInRange } from "./range.ts";
import {
  decimalPlaceFor,
  logRadiusFor,
  toDecimal,
  toDoubles,
  withoutNoise,
  type PreciseDisc,
} from "./rounding.ts";

/** A radius that is a few units in a double's last place already is left alone; others are taken this far. */
const GOOD_BITS = 50;
const SHARP_BITS = 64;
/** A disc is at least this many bits smaller than its distance to any other root. */
const SEPARATION_BITS = 16;
/** Digits of a root that needs `decimal` although none were asked for. */
const DEFAULT_DIGITS = 20;
/** log₂ of the moduli between which a double and its radius are normal numbers. */
const LEAST_HELD = -1020;
const GREATEST_HELD = 1023.9;

interface Entry {
  readonly source: EnclosedRoot;
  readonly mirrored: boolean;
  readonly logSeparation: number;
  readonly root: Root & { radius: number };
}

/** Sharpens until the discs of all factors are far apart, and returns log₂ of each one's distance to the rest. */
function separate(roots: readonly EnclosedRoot[], context: Context): number[] {
  const enclosures = roots.map((root) => root.enclosure);
  const oneFactor = enclosures.every(({ evaluator }) => evaluator === enclosures[0].evaluator);
  for (;;) {
    const mirrors = roots.filter(hasMirror).map(({ enclosure }) => conjugate(enclosure.center));
    const logGaps = oneFactor
      ? enclosures.map(({ logGap }) => logGap - 1)
      : logNearestDistances(enclosures.map(({ center }) => center).concat(mirrors), context);
    const logModuli = enclosures.map(({ center }) => log2Modulus(center));
    // A mirror image is as far from the rest as its original only if every factor is real.
    let mirror = roots.length;
    const logs = roots.map((root, i) =>
      Math.min(logGaps[i], logModuli[i], !oneFactor && hasMirror(root) ? logGaps[mirror++] : Infinity),
    );
    const blunt = enclosures
      .map((_, i) => i)
      .filter((i) => enclosures[i].logRadius > logs[i] - SEPARATION_BITS);
    if (blunt.length === 0) return logs;
    for (const i of blunt) {
      const { logRadius } = enclosures[i];
      const doubled = logRadius - Math.max(32, logModuli[i] - logRadius);
      enclosures[i].sharpen(Math.max(logs[i] - SEPARATION_BITS - 4, doubled));
    }
  }
}

function hasMirror({ enclosure }: EnclosedRoot): boolean {
  return enclosure.evaluator.polynomial.im === undefined && enclosure.center.im !== 0n;
}

function discOf({ source, mirrored }: Pick<Entry, "source" | "mirrored">): PreciseDisc {
  const { center, logRadius } = withoutNoise(source.enclosure);
  return { center: mirrored ? conjugate(center) : center, logRadius };
}

/** Σ|a_k||z|^k / |z·p′(z)| at a simple root of the whole polynomial, saturating. `powers` are those of its terms. */
function conditionOf(whole: Evaluator, powers: readonly number[], entry: Entry): number {
  const { enclosure } = entry.source;
  const { center } = discOf(entry);
  const logModulus = log2Modulus(center);
  // A factor of full degree differs from the whole by a constant.
  const { logModuli } = enclosure.evaluator;
  const n = whole.polynomial.degree;
  const known = logModuli.length === n + 1 && enclosure.logSlope < Infinity;
  const logSlope = known
    ? enclosure.logSlope + whole.logModuli[n] - logModuli[n]
    : log2Modulus(whole.derivative.relative(center, 12, Infinity));
  const logLargest = whole.logLargestTerm(logModulus);
  let sum = 0;
  for (const k of powers) {
    const logTerm = whole.logModuli[k] + k * logModulus - logLargest;
    if (logTerm > -40) sum += Math.exp(Math.LN2 * logTerm);
  }
  return Math.min(Number.MAX_VALUE, sum * 2 ** (logLargest - logModulus - logSlope));
}

function decimalPlaceOf(source: EnclosedRoot, logSeparation: number, digits: number): number {
  const logAsked = log2Modulus(source.enclosure.center) - digits * Math.log2(10);
  return decimalPlaceFor(Math.min(logAsked, logSeparation - SEPARATION_BITS / 2));
}

/** Orders roots whose real parts are the same double by the digits that `decimal` shows. */
function compareEntries(a: Entry, b: Entry): number {
  if (a.root.re !== b.root.re || !a.root.decimal || !b.root.decimal)
    return a.root.re - b.root.re || a.root.im - b.root.im;
  const difference = subtract(discOf(a).center, discOf(b).center);
  const shown = Math.max(discOf(a).logRadius, discOf(b).logRadius) + 2;
  const byRealPart =
    a.root.decimal.re !== b.root.decimal.re && log2Modulus({ ...difference, im: 0n }) > shown;
  return Math.sign(Number(byRealPart ? difference.re : difference.im));
}

/**
 * The sorted roots of a result. `whole` is the polynomial whose condition numbers they get. The discs of
 * those in the range are kept clear of all that are `enclosed`. A root that `solved` already proves
 * keeps that accuracy and condition number, since each costs O(n) in long arithmetic.
 */
function preciseRoots({ whole, enclosed, solved, digits, range }: SharpenProblem, context: Context): Root[] {
  const wanted = new Set(
    range ? enclosed.filter(({ enclosure }) => isRootInRange(enclosure, range, context)) : enclosed,
  );
  const logSeparations = separate(enclosed, context);
  const conditions = new Map<EnclosedRoot, number>();
  const entries = enclosed.flatMap((source, i): Entry[] => {
    const { enclosure, multiplicity } = source;
    const logModulus = log2Modulus(enclosure.center);
    const logSeparation = logSeparations[i];
    const known = solved && multiplicity === 1 ? acceptedDiscAt(solved, toDoubles(enclosure)) : undefined;
    if (known) conditions.set(source, known.condition);
    const logEnough = Math.max(logModulus - GOOD_BITS, known ? Math.log2(known.radius) + 2 : -Infinity);
    if (wanted.has(source) && digits !== undefined) {
      const place = decimalPlaceOf(source, logSeparation, digits);
      enclosure.sharpen(Math.min(logModulus - SHARP_BITS, logRadiusFor(place) - 1));
    } else if (wanted.has(source) && enclosure.logRadius > logEnough) {
      enclosure.sharpen(logModulus - SHARP_BITS);
    }
    context.progress(i, enclosed.length);
    return (hasMirror(source) ? [true, false] : [false]).map((mirrored) => {
      const { re, im, radius } = toDoubles(discOf({ source, mirrored }));
      return { source, mirrored, logSeparation, root: { re, im, multiplicity, radius } };
    });
  });

  entries.sort((a, b) => a.root.re - b.root.re);
  const part = (name: "re" | "im" | "radius"): number[] => entries.map(({ root }) => root[name]);
  const radii = part("radius").map((radius) => (radius === Number.MAX_VALUE ? Infinity : radius));
  const powers = [...whole.logModuli.keys()].filter((k) => whole.logModuli[k] > -Infinity);
  const crowded = new Set(findOverlaps(part("re"), part("im"), radii));
  entries.forEach((entry, i) => {
    const { source, root } = entry;
    if (!wanted.has(source)) return;
    const logModulus = log2Modulus(source.enclosure.center);
    if (source.multiplicity === 1) {
      root.condition = conditions.get(source) ?? conditionOf(whole, powers, entry);
      if (whole.polynomial.im === undefined) conditions.set(source, root.condition);
    }
    if (digits === undefined && !crowded.has(i) && logModulus > LEAST_HELD && logModulus < GREATEST_HELD)
      return;
    const place = decimalPlaceOf(source, entry.logSeparation, digits ?? DEFAULT_DIGITS);
    source.enclosure.sharpen(logRadiusFor(place) - 0.1);
    root.decimal = toDecimal(discOf(entry), place);
    context.checkTime();
  });
  return entries
    .filter(({ source }) => wanted.has(source))
    .sort(compareEntries)
    .map(({ root }) => root);
}

/** Newton steps, each at twice the precision of the one before, on the roots that need them. */
export function newtonDoubling(): StrategyOf<typeof sharpenStage> {
  return {
    id: "newton-doubling",
    stage: sharpenStage,
    summary: "Newton steps at doubling precision, for digits, close roots and the ends of a range.",
    run: preciseRoots,
  };
}
