import { describeValue } from "./errors.ts";
import { invalid } from "./input.ts";
import { isStrategy, unknownName } from "./options.ts";
import type { Chosen } from "./slots.ts";
import type { AnyStrategy } from "./strategy.ts";

/** How a public call turns its `method` and `stages` options into the strategy that it runs. @internal */
export interface MethodChoice<Method, Stages> {
  readonly call: string;
  /** The name of the stage that a whole method fills. */
  readonly whole: string;
  /** The names of the default pipeline's stages. */
  readonly slots: readonly (keyof Stages & string)[];
  readonly pipeline: (stages: Partial<Stages>) => Method;
}

/**
 * The strategy that a call runs. Checks at run time what the compiler checks for TypeScript callers.
 *
 * @internal
 */
export function selectByNames<Method extends AnyStrategy, Stages>(
  { call, whole, slots, pipeline }: MethodChoice<Method, Stages>,
  options: { readonly method?: AnyStrategy; readonly stages?: Chosen<Stages> },
): Method {
  const { method } = options;
  const chosen = Object.entries<unknown>(options.stages ?? {}).filter(([, value]) => value !== undefined);
  if (method) {
    const { name } = method.stage;
    if (name === whole && chosen.length === 0) return method as Method;
    if (name === whole || chosen.some(([slot]) => slot === name)) {
      throw invalid(`The method ${method.id} and the stages of ${call} overlap. Give one or the other.`);
    }
    if (!slots.some((slot) => slot === name)) {
      throw invalid(
        `${method.id} fills the stage "${name}", which ${call} does not have. Its stages: ${slots.join(", ")}.`,
      );
    }
    chosen.push([name, method]);
  }
  const stages = Object.fromEntries(chosen);
  checkStages(call, slots, stages, whole);
  return pipeline(stages as Partial<Stages>);
}

/**
 * Refuses unknown stages, and strategies in the wrong one. `whole` is the stage of the pipeline itself, which tells
 * apart stages of one name.
 *
 * @internal
 */
export function checkStages(owner: string, slots: readonly string[], stages: unknown, whole?: string): void {
  if (typeof stages !== "object" || stages === null || Array.isArray(stages))
    throw invalid(`The stages of ${owner} must be an object, not ${describeValue(stages)}.`);
  for (const [name, value] of Object.entries(stages)) {
    if (value === undefined) continue;
    if (!slots.includes(name)) throw unknownName(`stage of ${owner}`, name, slots);
    if (!isStrategy(value)) {
      throw invalid(`Stage "${name}" needs a strategy, as made by its factory, not ${describeValue(value)}.`);
    }
    const { family } = value.stage;
    const own = whole === "roots" ? whole : whole === "disc-zeros" ? "zeros" : "gcd";
    if (["refine", "interpolant"].includes(name) && family && whole !== undefined && family !== own) {
      throw invalid(`${value.id} fills the stage "${name}" of ${family}, not that of ${owner}.`);
    }
    if (value.stage.name !== name) {
      throw invalid(`${value.id} fills the stage "${value.stage.name}", not "${name}".`);
    }
  }
}
