import { methodForBasis } from "@rootsmith/basis-roots";
import { szegoRoots } from "@rootsmith/cmv-qr";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { AUTO_ROOT_SLOTS, autoRoots, type AutoRootStages } from "@rootsmith/pejorative";
import { nearLinearAberth, rootsPipeline, taylorDiscs, type rootsStage } from "@rootsmith/root-iteration";
import { selectMethod, type CallOptions, type StrategyOf } from "@rootsmith/strategy";

export type RootsMethod = StrategyOf<typeof rootsStage>;

/** From this degree on, the near-linear stages beat the quadratic ones. */
const NEAR_LINEAR_DEGREE = 2000;

let ladder: RootsMethod | undefined;
let auto: RootsMethod | undefined;

/** The method that `roots` runs: the caller's, or the default pipeline with the caller's stages in it. */
export function methodFor(
  options: CallOptions<RootsMethod, AutoRootStages>,
  inexact: boolean,
  { degree, basis }: CheckedPolynomial,
): RootsMethod {
  const inBasis = basis?.kind === "szego" ? szegoRoots : methodForBasis(basis?.kind);
  if (inBasis && !inexact)
    return selectMethod(
      { call: "roots", whole: "roots", slots: AUTO_ROOT_SLOTS, pipeline: inBasis },
      options,
    );
  const large = degree >= NEAR_LINEAR_DEGREE;
  if (!large && !(options.method ?? options.stages)) {
    return inexact ? (auto ??= autoRoots()) : (ladder ??= rootsPipeline());
  }
  const defaults = large ? { iterate: nearLinearAberth(), certify: taylorDiscs() } : {};
  const pipeline = (stages: Partial<AutoRootStages>): RootsMethod =>
    (inexact ? autoRoots : rootsPipeline)({ ...defaults, ...stages });
  return selectMethod({ call: "roots", whole: "roots", slots: AUTO_ROOT_SLOTS, pipeline }, options);
}
