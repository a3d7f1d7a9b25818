import { methodForBasis } from "@rootsmith/basis-roots/internal";
import { szegoRoots } from "@rootsmith/cmv-qr";
import { autoRoots, type AutoRootStages } from "@rootsmith/pejorative";
import { AUTO_ROOT_SLOTS } from "@rootsmith/pejorative/internal";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import {
  nearLinearAberth,
  rootsPipeline,
  taylorDiscs,
  type RootStages,
  type rootsStage,
} from "@rootsmith/root-iteration";
import { ROOT_SLOTS } from "@rootsmith/root-iteration/internal";
import type { CallOptions, StrategyOf } from "@rootsmith/strategy";
import { selectByNames } from "@rootsmith/strategy/internal";

export type RootsMethod = StrategyOf<typeof rootsStage>;

/** From this degree on, the near-linear stages beat the quadratic ones. */
const NEAR_LINEAR_DEGREE = 2000;

let ladder: RootsMethod | undefined;
let auto: RootsMethod | undefined;

/** Leaves out the stages that only inexact input runs. */
function forExact(stages: Partial<AutoRootStages>): Partial<RootStages> {
  return Object.fromEntries(
    Object.entries(stages).filter(([name]) => ROOT_SLOTS.some((slot) => slot === name)),
  );
}

/** The method that `roots` runs: the caller's, or the default pipeline with the caller's stages in it. */
export function methodFor(
  options: CallOptions<RootsMethod, AutoRootStages>,
  inexact: boolean,
  { degree, basis }: CheckedPolynomial,
): RootsMethod {
  const inBasis = basis?.kind === "szego" ? szegoRoots : methodForBasis(basis?.kind);
  if (inBasis && !inexact)
    return selectByNames(
      {
        call: "roots",
        whole: "roots",
        slots: AUTO_ROOT_SLOTS,
        pipeline: (stages) => inBasis(forExact(stages)),
      },
      options,
    );
  const large = degree >= NEAR_LINEAR_DEGREE;
  if (!large && !(options.method ?? options.stages)) {
    return inexact ? (auto ??= autoRoots()) : (ladder ??= rootsPipeline());
  }
  const defaults = large ? { iterate: nearLinearAberth(), certify: taylorDiscs() } : {};
  const pipeline = (stages: Partial<AutoRootStages>): RootsMethod =>
    inexact ? autoRoots({ ...defaults, ...stages }) : rootsPipeline({ ...defaults, ...forExact(stages) });
  return selectByNames({ call: "roots", whole: "roots", slots: AUTO_ROOT_SLOTS, pipeline }, options);
}
