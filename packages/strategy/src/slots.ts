// Checks at run time what the compiler checks for TypeScript callers: that a strategy fits its slot.
import * as v from "valibot";
import { describeValue } from "./errors.ts";
import { invalid } from "./input.ts";
import { isStrategy, unknownName } from "./options.ts";
import type { AnyStage, AnyStrategy, Context } from "./strategy.ts";

/** The stage of each slot of a pipeline. `Stages` maps each slot's name to its strategy type. */
export type Slots<Stages> = {
  readonly [Name in keyof Stages]-?: NonNullable<Stages[Name]> extends { readonly stage: infer Stage }
    ? Stage
    : AnyStage;
};

/** A stage as messages and lists name it: `roots/refine`. @internal */
export function stageLabel({ family, name }: AnyStage): string {
  return family === undefined ? name : `${family}/${name}`;
}

/** Whether a strategy of one stage fits a slot. A stage without a family fits the slots of its name in all. @internal */
export function fitsSlot(stage: AnyStage, slot: AnyStage): boolean {
  return stage.name === slot.name && (stage.family ?? slot.family) === (slot.family ?? stage.family);
}

/** Why an output does not have the shape that its stage promises, or `undefined` if it has. @internal */
export function shapeFault(id: string, stage: AnyStage, input: unknown, output: unknown): string | undefined {
  const schema = stage.shape?.(input as never);
  const issue = schema && v.safeParse(schema, output, { abortEarly: true }).issues?.[0];
  if (!issue) return undefined;
  const path = issue.path?.map(({ key }) => String(key)).join(".");
  const field = path === undefined ? "its output" : `the field ${path}`;
  const fault =
    path !== undefined && issue.input === undefined ? "is missing" : `is wrong (${issue.message})`;
  return `${id} returned the wrong shape for the stage ${stageLabel(stage)}: ${field} ${fault}.`;
}

// A strategy passes through several pipelines on its way to a nested slot, and needs only one check.
const guarded = /* @__PURE__ */ new WeakSet<AnyStrategy>();

/** The strategy, with its output checked against the slot. Later stages trust their input's type. @internal */
export function withShapeCheck<S extends AnyStrategy>(strategy: S, slot: AnyStage): S {
  if (!slot.shape || guarded.has(strategy)) return strategy;
  const run = (input: never, context: Context): unknown => {
    const output = strategy.run(input, context);
    const fault = shapeFault(strategy.id, slot, input, output);
    if (fault !== undefined) throw invalid(fault);
    return output;
  };
  const checked = { ...strategy, run };
  guarded.add(checked);
  return checked;
}

/**
 * The slots that the caller fills, or `undefined` for none. Refuses unknown slots, and strategies of another stage.
 *
 * @internal
 */
export function filledSlots<Stages>(
  owner: string,
  slots: Slots<Stages>,
  given: unknown,
): Partial<Stages> | undefined {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw invalid(`The stages of ${owner} must be an object, not ${describeValue(given)}.`);
  }
  const known = slots as Readonly<Record<string, AnyStage>>;
  const filled = Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    if (value === undefined) return [];
    if (!Object.hasOwn(known, name)) throw unknownName(`stage of ${owner}`, name, Object.keys(known));
    if (!isStrategy(value)) {
      throw invalid(`Stage "${name}" needs a strategy, as made by its factory, not ${describeValue(value)}.`);
    }
    if (!fitsSlot(value.stage, known[name])) {
      const [has, needs] = [value.stage, known[name]].map(stageLabel);
      throw invalid(
        `${value.id} fills the stage "${has}", but the slot "${name}" of ${owner} takes "${needs}".`,
      );
    }
    return [[name, withShapeCheck(value, known[name])] as const];
  });
  return filled.length > 0 ? (Object.fromEntries(filled) as Partial<Stages>) : undefined;
}
