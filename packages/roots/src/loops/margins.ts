import { absBigInt } from "@rootsmith/interval/internal";
import type { IntegerPolynomial, PolynomialInput } from "@rootsmith/polynomial";
import { createContext, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid } from "@rootsmith/strategy/internal";
import { Solver } from "../enclose/solver.ts";
import { rootsMethod, type SolverOptions } from "../solve.ts";
import { gainCrossovers, phaseCrossovers, type Crossover } from "./crossovers.ts";
import { alongFrequencies, readLoop, sampleTimeSchema, type Loop, type SampleOption } from "./loop.ts";

/** The options of {@link margins}. `method` and `stages` are those of `roots`. */
export interface MarginsOptions extends SampleOption, SolverOptions {}

/** The result of {@link margins}. Each list is by rising frequency, in rad/s. */
export interface MarginsResult {
  /** Where the phase is −180°: the factor on the gain, a ratio, that puts a closed-loop pole there. */
  gainMargins: { frequency: number; margin: number }[];
  /** Where the modulus is 1: the phase lag, above −180° and up to 180°, that puts a closed-loop pole there. */
  phaseMargins: { frequency: number; degrees: number }[];
  warnings: string[];
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("margins", {
  sampleTime: /* @__PURE__ */ sampleTimeSchema(),
});

/** Whether p(z), for z = 1 or −1, is as small as the rounding of the coefficients to doubles leaves a root there. */
function isRoundedRoot({ re, im, degree }: IntegerPolynomial, z: bigint): boolean {
  const terms = [re, im ?? []].map((part) => part.map((c, k) => (k % 2 === 0 ? c : z * c)));
  const value = terms.reduce((size, part) => size + absBigInt(part.reduce((sum, c) => sum + c, 0n)), 0n);
  return value << 52n <= BigInt(degree) * terms.flat().reduce((sum, c) => sum + absBigInt(c), 0n);
}

/** Rounding moves an integrator's pole off z = 1, or a zero off z = −1, to either side. The margin there would be noise. */
function isNoise({ rounded, sampleTime, top, bottom }: Loop, { point }: Crossover): boolean {
  const z = point.re === 0 ? 1n : point.re === Infinity ? -1n : 0n;
  return (
    rounded && sampleTime !== undefined && z !== 0n && (isRoundedRoot(top, z) || isRoundedRoot(bottom, z))
  );
}

/**
 * The gain and phase margins of the open loop numerator/denominator under unit negative feedback, at every crossover.
 * The coefficients are taken as they stand.
 *
 * @example
 * margins("2", "s (s + 1) (s + 2)").gainMargins; // [{ frequency: 1.414…, margin: 3 }]
 */
export function margins(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: MarginsOptions = {},
): MarginsResult {
  checkOptions(options);
  const context = createContext(options);
  const solver = new Solver(rootsMethod("margins", options), context);
  const loop = readLoop(numerator, denominator, options, solver);
  const response = alongFrequencies(loop, solver);
  const unit = gainCrossovers(loop, response, solver);
  if (!unit)
    throw invalid(
      "The gain of this loop is 1 at every frequency, so it has no crossover at which to take a phase margin.",
    );
  const real = phaseCrossovers(loop, response, solver)?.filter((found) => !isNoise(loop, found));
  return {
    gainMargins: (real ?? []).flatMap(({ frequency, gain }) =>
      gain.re > 0 && frequency < Infinity ? [{ frequency, margin: gain.re }] : [],
    ),
    // The gain is −1/response, so its angle is minus that from −1 to the response.
    phaseMargins: unit.flatMap(({ frequency, gain }) =>
      frequency < Infinity
        ? [{ frequency, degrees: (Math.atan2(0 - gain.im, gain.re) * 180) / Math.PI }]
        : [],
    ),
    warnings: real ? [] : ["The response is real at every frequency, so no single one gives a gain margin."],
    trace: context.trace,
  };
}
