import type { Chosen, Slots, StrategyOf } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { rootsStage } from "../result.ts";
import type { RootsPipeline } from "./roots-pipeline.ts";

/** The stages of a method that solves one polynomial after another: a whole solver, or stages of the default one. */
export type WithRootsSlot<Stages> = Stages & { readonly roots: StrategyOf<typeof rootsStage> };

/** The slots of such a method. */
export function slotsWithRoots<Stages>(usual: RootsPipeline<Stages>): Slots<WithRootsSlot<Stages>> {
  return { roots: rootsStage, ...usual.slots } as unknown as Slots<WithRootsSlot<Stages>>;
}

/** The solver of such a method: the caller's own, or `usual` with the caller's stages in it. */
export function rootsSlot<Stages>(
  owner: string,
  usual: RootsPipeline<Stages>,
  chosen: Partial<WithRootsSlot<Stages>>,
): StrategyOf<typeof rootsStage> {
  const { roots, ...stages } = chosen;
  if (!roots) return usual(stages as Chosen<Stages>);
  if (Object.keys(stages).length === 0) return roots;
  throw invalid(`The method ${roots.id} and the stages of ${owner} overlap. Give one or the other.`);
}
