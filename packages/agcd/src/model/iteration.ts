import { isStrategy, optionsChecker, wholeNumber } from "@rootsmith/strategy";
import * as v from "valibot";

/** When an iteration stops. */
export interface StepOptions {
  /** The most steps. */
  readonly maxSteps?: number;
  /** It has converged when a step is shorter than this, relative to the unknowns. */
  readonly stepTolerance?: number;
}

export function positiveNumber(): v.GenericSchema<number> {
  return v.custom<number>((x) => typeof x === "number" && x > 0 && x < Infinity, "a positive number");
}

export function strategyOfStage(name: string): v.GenericSchema {
  return v.custom(
    (value) => isStrategy(value) && value.stage.name === name,
    `a strategy of the stage "${name}"`,
  );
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
