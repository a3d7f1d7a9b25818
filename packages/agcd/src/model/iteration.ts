import { optionsChecker } from "@rootsmith/strategy";
import { positiveNumber, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";

/** When an iteration stops. */
export interface StepOptions {
  /** The most steps. */
  readonly maxSteps?: number | undefined;
  /** It has converged when a step is shorter than this, relative to the unknowns. */
  readonly stepTolerance?: number | undefined;
}

/** Checks a refiner's options, and fills in the defaults. */
export function stepOptions(
  id: string,
  options: StepOptions,
  defaults: Required<StepOptions>,
  more: v.ObjectEntries = {},
): Required<StepOptions> {
  optionsChecker(id, { maxSteps: wholeNumber(1), stepTolerance: positiveNumber(), ...more })(options);
  return {
    maxSteps: options.maxSteps ?? defaults.maxSteps,
    stepTolerance: options.stepTolerance ?? defaults.stepTolerance,
  };
}
