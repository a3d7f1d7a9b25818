import { RootsmithError, describeValue } from "./errors.ts";
import { isStrategy, unknownName } from "./options.ts";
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
export function selectMethod<Method extends AnyStrategy, Stages>(
  { call, whole, slots, pipeline }: MethodChoice<Method, Stages>,
  options: { readonly method?: AnyStrategy; readonly stages?: Partial<Stages> },
): Method {
  const { method } = options;
  const chosen = Object.entries<unknown>(options.stages ?? {}).filter(([, value]) => value !== undefined);
  if (method) {
    const { name } = method.stage;
    if (name === whole && chosen.length === 0) return method as Method;
    if (name === whole || chosen.some(([slot]) => slot === name)) {
      throw new RootsmithError(
        "invalid-input",
        `The method ${method.id} and the stages of ${call} overlap. Give one or the other.`,
      );
    }
    if (!slots.some((slot) => slot === name)) {
      throw new RootsmithError(
        "invalid-input",
        `${method.id} fills the stage "${name}", which ${call} does not have. Its stages: ${slots.join(", ")}.`,
      );
    }
    chosen.push([name, method]);
  }
  for (const [name, value] of chosen) {
    if (!slots.some((slot) => slot === name)) throw unknownName(`stage of ${call}`, name, slots);
    if (!isStrategy(value)) {
      throw new RootsmithError(
        "invalid-input",
        `Stage "${name}" needs a strategy, as made by its factory, not ${describeValue(value)}.`,
      );
    }
    const { partOf } = value.stage;
    if (partOf && !partOf.includes(whole)) {
      throw new RootsmithError(
        "invalid-input",
        `${value.id} fills the stage "${name}" of ${partOf[0]}, not that of ${call}.`,
      );
    }
    if (value.stage.name !== name) {
      throw new RootsmithError(
        "invalid-input",
        `${value.id} fills the stage "${value.stage.name}", not "${name}".`,
      );
    }
  }
  return pipeline(Object.fromEntries(chosen) as Partial<Stages>);
}
