// The gains at which a root locus crosses the edge of stability or its branches meet, and the stable gains between.
import {
  addRationals,
  compareRationals,
  multiplyRationals,
  rational,
  rationalFromDouble,
  rationalToDouble,
  type Rational,
} from "@rootsmith/interval";
import { derivativeExact, multiplyExact } from "@rootsmith/polynomial";
import { checkedIntegers, subtractExact } from "@rootsmith/polynomial/internal";
import type { Solver } from "../enclose/solver.ts";
import { LEFT_HALF_PLANE, UNIT_DISC } from "../stability/edges.ts";
import { verdictOf } from "../stability/stability.ts";
import { phaseCrossovers, type Crossover } from "./crossovers.ts";
import { gainsAtRoots, type PointGain } from "./gains.ts";
import { alongFrequencies, closedLoop, type Loop } from "./loop.ts";

/** The least gain and the greatest. */
export type GainRange = readonly [Rational, Rational];

const holds = ({ low, high }: PointGain, gain: Rational): boolean =>
  compareRationals(low, gain) <= 0 && compareRationals(gain, high) <= 0;

const isInside = ({ low, high }: PointGain, [from, to]: GainRange): boolean =>
  compareRationals(from, low) < 0 && compareRationals(high, to) < 0;

const byGain = (a: PointGain, b: PointGain): number =>
  a.gain.re - b.gain.re || compareRationals(a.low, b.low);

/** The crossings strictly inside the range, by gain. */
export function crossingsOf(loop: Loop, range: GainRange, solver: Solver): Crossover[] {
  // Two gains that doubles cannot order may have a window between them.
  const isDoubtful = (found: PointGain, _: number, all: readonly PointGain[]): boolean =>
    range.some((end) => holds(found, end)) ||
    (isInside(found, range) && all.some((other) => other !== found && holds(other, found.low)));
  return (phaseCrossovers(loop, alongFrequencies(loop, solver), solver, isDoubtful) ?? [])
    .filter((found) => isInside(found, range))
    .sort(byGain);
}

/** The points where branches meet at a gain strictly inside the range: the roots of n′d − nd′ whose gain is real. */
export function breakawaysOf(loop: Loop, range: GainRange, solver: Solver): PointGain[] {
  const { top, bottom } = loop.reduced;
  const { checkTime } = solver;
  const slope = subtractExact(
    multiplyExact(derivativeExact(top), bottom, checkTime),
    multiplyExact(top, derivativeExact(bottom), checkTime),
  );
  if (slope.degree < 1) return [];
  const isDoubtful = (found: PointGain): boolean =>
    found.gain.im === 0 &&
    (range.some((end) => holds(found, end)) ||
      (isInside(found, range) && !(loop.real && found.point.im === 0)));
  return gainsAtRoots(slope, loop.reduced, loop, { isDoubtful }, solver)
    .filter((found) => found.gain.im === 0 && isInside(found, range))
    .sort((a, b) => a.gain.re - b.gain.re || a.point.re - b.point.re || a.point.im - b.point.im);
}

/** A short number between two, which keeps the closed loop's coefficients short. */
function between(low: Rational, high: Rational): Rational {
  const middle = multiplyRationals(addRationals(low, high), rational(1n, 2n));
  const near = Math.fround(rationalToDouble(middle));
  const short = Number.isFinite(near) ? rationalFromDouble(near) : middle;
  return compareRationals(low, short) < 0 && compareRationals(short, high) < 0 ? short : middle;
}

/** No pole changes its side between two crossings, so one exact verdict settles each stretch. */
export function stableGainsOf(
  loop: Loop,
  range: GainRange,
  crossings: readonly PointGain[],
  solver: Solver,
): [number, number][] {
  const edge = loop.sampleTime === undefined ? LEFT_HALF_PLANE : UNIT_DISC;
  const [first, last] = range.map((end) => ({ low: end, high: end, gain: { re: rationalToDouble(end) } }));
  const marks = [first, ...crossings, last];
  return marks.slice(1).flatMap((to, i): [number, number][] => {
    const from = marks[i];
    if (marks.length > 2 && compareRationals(from.high, to.low) >= 0) return [];
    const closed = closedLoop(loop, between(from.high, to.low));
    const stable =
      closed.degree >= 0 && verdictOf(checkedIntegers(closed), edge, solver).verdict === "stable";
    return stable ? [[from.gain.re, to.gain.re]] : [];
  });
}
