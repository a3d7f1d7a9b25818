import {
  readDoubleScalar,
  readPolynomial,
  readScalar,
  type ExactPolynomial,
  type PolynomialInput,
  type RealScalar,
} from "@rootsmith/polynomial";
import { RootsmithError } from "@rootsmith/strategy";
import { callOptionsChecker, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { trackRoots, type TrackOptions, type TrackResult } from "./track-roots.ts";

/** The options of {@link rootLocus}. */
export interface RootLocusOptions extends Omit<TrackOptions, "exact" | "tolerance"> {
  /** The first gain and the last. */
  readonly gain: readonly [RealScalar, RealScalar];
  /** How many gains, ends included, from 2 to 100,000. Default 200. */
  readonly count?: number | undefined;
}

/** The result of {@link rootLocus}: `branches[b][k]` is a root at `gains[k]`. */
export interface RootLocusResult extends TrackResult {
  gains: number[];
}

const MOST_COEFFICIENTS = 1e7;

const checkOptions = /* @__PURE__ */ callOptionsChecker("rootLocus", {
  gain: v.custom((gain) => Array.isArray(gain) && gain.length === 2, "[first, last]"),
  count: wholeNumber(2, 100_000),
});

function readGains({ gain, count = 200 }: Partial<RootLocusOptions> = {}): number[] {
  if (!gain) throw new RootsmithError("invalid-input", "rootLocus needs the option gain: [first, last].");
  const [first, last] = gain.map((end, i) => {
    const { re, im } = readDoubleScalar(end, `gain[${i}]`);
    if (im === 0) return re;
    throw new RootsmithError("invalid-input", `gain[${i}] must be real.`);
  });
  // Roots move fastest at small gains, so the gains are evenly spaced in their cube roots.
  const [from, to] = [Math.cbrt(first), Math.cbrt(last)];
  return Array.from({ length: count }, (_, k) =>
    k === 0 ? first : k === count - 1 ? last : (from + ((to - from) * k) / (count - 1)) ** 3,
  );
}

/** A multiple of denominator + gain·numerator with whole coefficients, so that nothing is rounded. */
function closedLoop(top: ExactPolynomial, bottom: ExactPolynomial, gain: number): PolynomialInput {
  const { numerator, denominator } = readScalar(gain, "gain").re;
  const [ofTop, ofBottom] = [numerator * bottom.denominator, denominator * top.denominator];
  const mix = (a = 0n, b = 0n): bigint => ofTop * a + ofBottom * b;
  return {
    ascending: Array.from({ length: Math.max(top.degree, bottom.degree) + 1 }, (_, k): [bigint, bigint] => [
      mix(top.re[k], bottom.re[k]),
      mix(top.im?.[k], bottom.im?.[k]),
    ]),
  };
}

/**
 * The closed-loop poles of the transfer function numerator/denominator: the roots of
 * denominator + k·numerator as the gain k runs through a range. Coefficients are taken as they stand.
 *
 * @example
 * rootLocus("1", "s (s + 2)", { gain: [0, 2] }).branches[0].at(-1); // −1 ± i
 */
export function rootLocus(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: RootLocusOptions,
): RootLocusResult {
  checkOptions(options);
  const gains = readGains(options);
  const [top, bottom] = [numerator, denominator].map((input) => readPolynomial(input).exact());
  if (gains.length * Math.max(top.degree, bottom.degree) > MOST_COEFFICIENTS)
    throw new RootsmithError(
      "limit-exceeded",
      `The degree times the count of gains may be at most ${MOST_COEFFICIENTS}.`,
    );
  const { method, stages, timeLimit, onProgress } = options;
  const family = gains.map((gain) => closedLoop(top, bottom, gain));
  return { gains, ...trackRoots(family, { exact: true, method, stages, timeLimit, onProgress }) };
}
