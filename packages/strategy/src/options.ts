import * as v from "valibot";
import type { RunOptions } from "./context.ts";
import { RootsmithError, describeValue } from "./errors.ts";
import { invalid } from "./input.ts";
import type { AnyStrategy, Chosen } from "./strategy.ts";
import { nearestName } from "./suggest.ts";

/** The options that every public call takes. `Stages` maps each stage's name to its strategy type. */
export interface CallOptions<Method, Stages> extends RunOptions {
  /** A whole method, or a strategy of one stage, which then goes into the default pipeline. */
  readonly method?: Method | NonNullable<Stages[keyof Stages]> | undefined;
  /** Strategies that replace stages of the default pipeline. */
  readonly stages?: Chosen<Stages> | undefined;
}

/** Whether a value has the shape of a strategy. @internal */
export function isStrategy(value: unknown): value is AnyStrategy {
  if (typeof value !== "object" || value === null) return false;
  const { id, stage, run } = value as { id?: unknown; stage?: { name?: unknown } | null; run?: unknown };
  return typeof id === "string" && typeof run === "function" && typeof stage?.name === "string";
}

/**
 * Makes the function that checks the options of a call or of a strategy's factory. It refuses unknown
 * keys, and takes `undefined` for absent. Each schema's message says what the value must be.
 */
export function optionsChecker(owner: string, schemas: v.ObjectEntries): (options: unknown) => void {
  return (options) => {
    if (options === undefined) return;
    if (typeof options !== "object" || options === null || Array.isArray(options)) {
      throw invalid(`The options of ${owner} must be an object, not ${describeValue(options)}.`);
    }
    for (const key of Object.keys(options)) {
      if (!Object.hasOwn(schemas, key)) throw unknownName(`option of ${owner}`, key, Object.keys(schemas));
      const value = (options as Record<string, unknown>)[key];
      if (value === undefined) continue;
      const { issues } = v.safeParse(schemas[key], value);
      if (issues) {
        throw invalid(`Option ${key} of ${owner} must be ${issues[0].message}, not ${describeValue(value)}.`);
      }
    }
  };
}

/** As {@link optionsChecker}, with `timeLimit` and `onProgress` added. @internal */
export function runOptionsChecker(call: string, schemas: v.ObjectEntries = {}): (options: unknown) => void {
  return optionsChecker(call, {
    ...schemas,
    timeLimit: v.custom((ms) => typeof ms === "number" && ms >= 0, "a number of milliseconds, 0 or more"),
    onProgress: v.function("a function"),
  });
}

/** As {@link optionsChecker}, with `method`, `stages`, `timeLimit` and `onProgress` added. @internal */
export function callOptionsChecker(call: string, schemas: v.ObjectEntries): (options: unknown) => void {
  return runOptionsChecker(call, {
    ...schemas,
    method: v.custom(isStrategy, "a strategy, as made by its factory (only the command line takes ids)"),
    stages: v.custom(
      (value) => typeof value === "object" && value !== null && !Array.isArray(value),
      "an object that maps stage names to strategies",
    ),
  });
}

/** The schema of a whole number from `least` to `most`. @internal */
export function wholeNumber(least: number, most = Infinity): v.GenericSchema<number> {
  return v.custom<number>(
    (value) => typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
    most === Infinity ? `a whole number, ${least} or more` : `a whole number from ${least} to ${most}`,
  );
}

/** The schema of a finite number above 0. @internal */
export function positiveNumber(): v.GenericSchema<number> {
  return v.custom<number>((x) => typeof x === "number" && x > 0 && x < Infinity, "a positive number");
}

/** The schema of an option that takes a strategy of one stage. @internal */
export function strategyOfStage(name: string): v.GenericSchema {
  return v.custom(
    (value) => isStrategy(value) && value.stage.name === name,
    `a strategy of the stage "${name}"`,
  );
}

const LONGEST_LIST = 24;

/** The error for a name that is not among the known ones; it suggests the nearest. @internal */
export function unknownName(kind: string, name: string, known: readonly string[]): RootsmithError {
  const nearest = nearestName(name, known);
  const list = known.length <= LONGEST_LIST ? ` Known: ${known.join(", ")}.` : "";
  const advice = nearest === undefined ? "There are none." : `Did you mean "${nearest}"?${list}`;
  return invalid(`Unknown ${kind}: ${describeValue(name)}. ${advice}`);
}
