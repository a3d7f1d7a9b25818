import type { Pipeline } from "./compose.ts";
import { invalid } from "./input.ts";
import { filledSlots, fitsSlot, stageLabel, withShapeCheck } from "./slots.ts";
import type { AnyStrategy, Strategy } from "./strategy.ts";

/**
 * The strategy that a call runs: the caller's whole method, or the call's pipeline with the caller's stages in it.
 *
 * @internal
 */
export function selectMethod<Name extends string, Input, Output, Stages>(
  call: string,
  pipeline: Pipeline<Name, Input, Output, Stages>,
  { method, stages }: { readonly method?: AnyStrategy | undefined; readonly stages?: object | undefined },
): Strategy<Name, Input, Output> {
  if (method === undefined && stages === undefined) return pipeline();
  const chosen = filledSlots(call, pipeline.slots, stages ?? {});
  if (method === undefined) return pipeline(chosen);
  const { name } = method.stage;
  const whole = fitsSlot(method.stage, pipeline.stage);
  if (chosen && (whole || name in chosen)) {
    throw invalid(`The method ${method.id} and the stages of ${call} overlap. Give one or the other.`);
  }
  if (whole) return withShapeCheck(method, pipeline.stage) as Strategy<Name, Input, Output>;
  if (!Object.hasOwn(pipeline.slots, name)) {
    const known = [pipeline.stage.name, ...Object.keys(pipeline.slots)].join(", ");
    throw invalid(
      `${method.id} fills the stage "${stageLabel(method.stage)}", which ${call} does not have. Its stages: ${known}.`,
    );
  }
  return pipeline(filledSlots(call, pipeline.slots, { ...chosen, [name]: method }));
}
