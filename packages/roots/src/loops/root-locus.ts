import { defaultRoots } from "@rootsmith/basis-roots";
import { compareRationals, rationalToDouble, type Rational } from "@rootsmith/interval";
import {
  readDoubleScalar,
  type Complex,
  type IntegerPolynomial,
  type PolynomialInput,
  type RealScalar,
} from "@rootsmith/polynomial";
import { checkedIntegers, readBound } from "@rootsmith/polynomial/internal";
import { createContext, RootsmithError } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { Solver } from "../enclose/solver.ts";
import { repeated } from "../track/family.ts";
import { trackPipeline } from "../track/pipeline.ts";
import type { TrackOptions, TrackResult } from "../track/track-roots.ts";
import { breakawaysOf, crossingsOf, stableGainsOf } from "./critical-gains.ts";
import { gainAtInfinity } from "./gains.ts";
import { locusFamily } from "./locus-family.ts";
import { readLoop, sampleTimeSchema, type SampleOption } from "./loop.ts";

/** The options of {@link rootLocus}. */
export interface RootLocusOptions extends Omit<TrackOptions, "exact" | "tolerance">, SampleOption {
  /** The first gain and the last. */
  readonly gain: readonly [RealScalar, RealScalar];
  /** The fewest gains, ends included, from 2 to 100,000. Default 200. More are added where branches meet, cross the edge or bend. */
  readonly count?: number | undefined;
}

/** The result of {@link rootLocus}: `branches[b][k]` is a root at `gains[k]`. */
export interface RootLocusResult extends TrackResult {
  gains: number[];
  /** Where a pole is on the edge of stability, by gain. The frequency is in rad/s; `Infinity` if the pole passes through infinity. */
  crossings: { gain: number; frequency: number }[];
  /** Where branches meet, by gain. */
  breakaways: { gain: number; re: number; im: number }[];
  /** The stretches of the range inside which every pole is stable. */
  stableGains: [number, number][];
  /** The roots of the denominator and of the numerator, repeated by multiplicity. */
  openLoop: { poles: Complex[]; zeros: Complex[] };
  /** As given. */
  sampleTime?: number;
}

const MOST_COEFFICIENTS = 1e7;

const checkOptions = /* @__PURE__ */ callOptionsChecker("rootLocus", {
  gain: /* @__PURE__ */ v.custom((gain) => Array.isArray(gain) && gain.length === 2, "[first, last]"),
  count: /* @__PURE__ */ wholeNumber(2, 100_000),
  sampleTime: /* @__PURE__ */ sampleTimeSchema(),
});

function readEnds({ gain }: Partial<RootLocusOptions> = {}): Rational[] {
  if (!gain) throw invalid("rootLocus needs the option gain: [first, last].");
  return gain.map((end, i) => {
    // This refuses a gain that doubles cannot hold.
    readDoubleScalar(end, `gain[${i}]`);
    return readBound(end, `gain[${i}]`, "lower");
  });
}

/** Roots move fastest at small gains, so the gains are evenly spaced in their cube roots. */
function spacedGains(first: number, last: number, count: number): number[] {
  const [from, to] = [Math.cbrt(first), Math.cbrt(last)];
  return Array.from({ length: count }, (_, k) =>
    k === 0 || first === last
      ? first
      : k === count - 1
        ? last
        : (from + ((to - from) * k) / (count - 1)) ** 3,
  );
}

/**
 * The closed-loop poles of the transfer function numerator/denominator: the roots of denominator + k·numerator as
 * the gain k runs through a range, with the gains at which they cross the edge of stability or meet. Coefficients
 * are taken as they stand.
 *
 * @example
 * rootLocus("s + 6", "s (s + 1) (s + 3)", { gain: [0, 100] }).stableGains; // [[0, 6]]
 */
export function rootLocus(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: RootLocusOptions,
): RootLocusResult {
  checkOptions(options);
  const ends = readEnds(options);
  const { count = 200, sampleTime } = options;
  const context = createContext(options);
  const method = selectMethod("rootLocus", trackPipeline, options);
  const solver = new Solver(defaultRoots(), context);
  const loop = readLoop(numerator, denominator, options, solver);
  if (count * Math.max(loop.top.degree, loop.bottom.degree) > MOST_COEFFICIENTS) {
    throw new RootsmithError(
      "limit-exceeded",
      `The degree times the count of gains may be at most ${MOST_COEFFICIENTS}.`,
    );
  }
  const [least, greatest] = ends.toSorted(compareRationals);
  const range = [least, greatest] as const;
  const rootsOf = (p: IntegerPolynomial): Complex[] => repeated(solver.roots(checkedIntegers(p)));
  const { crossings, breakaways, stableGains, openLoop } = context.folded(() => {
    const openLoop = { poles: rootsOf(loop.bottom), zeros: rootsOf(loop.top) };
    const crossings = crossingsOf(loop, range, solver);
    return {
      openLoop,
      crossings,
      breakaways: breakawaysOf(loop, range, solver),
      stableGains: stableGainsOf(loop, range, crossings, solver),
    };
  });

  const drop = gainAtInfinity(loop);
  const dropped =
    drop?.im.numerator === 0n &&
    compareRationals(least, drop.re) < 0 &&
    compareRationals(drop.re, greatest) < 0
      ? [drop.re]
      : [];
  const exactGains = new Map([...dropped, ...ends].map((gain) => [rationalToDouble(gain), gain]));
  const [first, last] = ends.map(rationalToDouble);
  const spaced = spacedGains(first, last, count);
  const listed = new Set(spaced);
  const added = new Set([...exactGains.keys(), ...[...crossings, ...breakaways].map(({ gain }) => gain.re)]);
  const gains = [...spaced, ...[...added].filter((gain) => !listed.has(gain))].sort((a, b) =>
    first <= last ? a - b : b - a,
  );
  const { parameters, branches } = context.run(method, locusFamily(loop, gains, exactGains, breakaways));
  return {
    gains: parameters,
    branches,
    crossings: crossings.map(({ gain, frequency }) => ({ gain: gain.re, frequency })),
    breakaways: breakaways.map(({ gain, point: { re, im } }) => ({ gain: gain.re, re, im })),
    stableGains,
    openLoop,
    ...(sampleTime !== undefined && { sampleTime }),
    trace: context.trace,
  };
}
