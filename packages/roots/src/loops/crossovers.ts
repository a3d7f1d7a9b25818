// Where a loop's frequency response is real, or has modulus 1.
import { rational } from "@rootsmith/interval";
import { integerPolynomial, type IntegerPolynomial } from "@rootsmith/polynomial";
import { subtractExact } from "@rootsmith/polynomial/internal";
import type { Solver } from "../enclose/solver.ts";
import { exactGain, gainAtInfinity, gainsAtRoots, type GainQuestion, type PointGain } from "./gains.ts";
import { frequencyAt, timesConjugate, type Fraction, type Loop } from "./loop.ts";

/** A frequency, with the gain −1/response that puts a closed-loop pole there. */
export interface Crossover extends PointGain {
  readonly frequency: number;
}

function crossoversAt(
  condition: IntegerPolynomial,
  holdsAtInfinity: boolean,
  loop: Loop,
  response: Fraction,
  isDoubtful: GainQuestion["isDoubtful"],
  solver: Solver,
): Crossover[] {
  // A real loop answers the same at −ν.
  const range = { from: loop.real ? rational(0n) : undefined, to: undefined };
  const found = gainsAtRoots(condition, response, loop, { range, isDoubtful }, solver);
  const last = holdsAtInfinity && gainAtInfinity(response);
  if (last) found.push(exactGain({ re: Infinity, im: 0, multiplicity: 1 }, last));
  return found
    .map((each) => ({ ...each, frequency: frequencyAt(loop, each.point.re) }))
    .sort((a, b) => a.frequency - b.frequency);
}

/**
 * Where the response is real, so that a real gain puts a pole on the edge; `undefined` if it is so everywhere. The last
 * may be at ν = ∞: the point z = −1, or in continuous time the gain at which a pole passes through infinity.
 */
export function phaseCrossovers(
  loop: Loop,
  response: Fraction,
  solver: Solver,
  isDoubtful?: GainQuestion["isDoubtful"],
): Crossover[] | undefined {
  const { im } = timesConjugate(response.bottom, response.top, solver);
  if (!im) return undefined;
  return crossoversAt(
    integerPolynomial(im),
    gainAtInfinity(response)?.im.numerator === 0n,
    loop,
    response,
    isDoubtful,
    solver,
  );
}

/** Where the response has modulus 1; `undefined` if it has that everywhere. */
export function gainCrossovers(loop: Loop, response: Fraction, solver: Solver): Crossover[] | undefined {
  const { top, bottom } = response;
  const excess = subtractExact(timesConjugate(top, top, solver), timesConjugate(bottom, bottom, solver));
  if (excess.degree < 0) return undefined;
  return crossoversAt(
    excess,
    excess.degree < 2 * Math.max(top.degree, bottom.degree),
    loop,
    response,
    undefined,
    solver,
  );
}
