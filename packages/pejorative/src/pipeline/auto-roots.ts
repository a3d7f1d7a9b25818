import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import {
  rootsPipeline,
  rootsStage,
  type Root,
  type RootProblem,
  type RootSet,
  type RootStages,
  type RootsPipeline,
} from "@rootsmith/root-iteration";
import {
  stagedSolver,
  completeRootSet,
  finishSolve,
  suspectsOf,
  withFewRefined,
  type FirstPass,
  type PartialSolve,
} from "@rootsmith/root-iteration/internal";
import {
  RootsmithError,
  optionsChecker,
  pipeline,
  type Chosen,
  type Context,
  type StrategyOf,
} from "@rootsmith/strategy";
import { invalid, wholeNumber } from "@rootsmith/strategy/internal";
import { structuredRadius } from "../certify/tighten.ts";
import { rootsInRange, rootsOfFindings } from "../clusters/report.ts";
import { withEnvelope } from "../sizes.ts";
import { certifyMerged } from "../local/certify.ts";
import { clusterFit } from "../local/cluster-fit.ts";
import { mergeClusters, withRefinedPoints } from "../local/search.ts";
import { pejrootDd } from "../manifold/pejroot.ts";
import { clusterStage, fitStage, structureStage, validateStage } from "../stages.ts";
import { weightedScan } from "../structure/weighted-scan.ts";
import { findingsUnder, markClusters, roundingClusters } from "./as-given.ts";
import { backwardErrorOf } from "./backward-error.ts";
import { mergedClusters, structureOfClusters } from "./cluster-structure.ts";
import { errorModel, gateLevel, type ErrorModel, type Uncertainty } from "./error-model.ts";
import { evidentStructure } from "./evident.ts";
import { prospectsOfRoots, type Prospects } from "./prospects.ts";
import { mostMerged } from "./rings.ts";
import { fitGivenStructure } from "./given-structure.ts";
import type { MultipleRootStages, Recovered, Search, SearchLimits, SearchSettings } from "./search.ts";
import { certifyStructure, findStructure, withSpread } from "./whole-structure.ts";

/** The stages of {@link autoRoots}. */
export interface AutoRootStages extends RootStages, MultipleRootStages {}

/** A cluster is tried only if this many times the noise closes its gaps. */
const LOCAL_GATE = 200;
/** Noise that has split a multiple root closes its gaps again, to first order, at about 2π times its size. */
const SPLIT_GATE = 32;
/** Double-double cannot show a misfit below this. */
const LEAST_NOISE = 2 ** -90;
/** The misfit allowed to multiplicities that come without a tolerance. */
const GIVEN_NOISE = 1e-3;
/** Up to this degree, proved roots are surveyed group by group before any search. */
const GREATEST_SURVEYED = 31;

function searchOf(
  partial: PartialSolve,
  first: FirstPass,
  model: ErrorModel,
  drifts: Float64Array | undefined,
  { structure, fit, validate, cluster, maxDistinct, maxMultiplicity }: SearchSettings,
  context: Context,
): Search {
  return {
    structure,
    fit,
    validate,
    cluster,
    maxDistinct,
    maxMultiplicity,
    partial,
    first,
    polynomial: withEnvelope(first.polynomial),
    model,
    drifts,
    context,
  };
}

function searchLocally(rough: Search, asGiven: () => Root[]): Recovered | undefined {
  const search = withRefinedPoints(rough);
  const merged = mergeClusters(search, suspectsOf(search.first.discs, LOCAL_GATE * search.model.noise));
  return merged.length > 0 ? certifyMerged(search, merged, asGiven) : undefined;
}

function withGivenMultiplicities(
  search: Search,
  problem: RootProblem,
  wanted: readonly number[],
  asGiven: () => Root[],
): Recovered | undefined {
  const noise = typeof search.model.uncertainty === "number" ? search.model.noise : GIVEN_NOISE;
  const fit =
    wanted.length <= search.maxDistinct ? fitGivenStructure(search, wanted, problem.start) : undefined;
  if (fit && fit.misfit <= noise) return certifyStructure(search, withSpread(search, fit), problem.certify);
  const maxMultiplicity = wanted.reduce((most, m) => Math.max(most, m));
  const local =
    maxMultiplicity <= search.maxMultiplicity
      ? searchLocally({ ...search, maxMultiplicity, model: { ...search.model, noise } }, asGiven)
      : undefined;
  const found = local?.findings.flatMap(({ point, multiplicity: m }) =>
    !search.polynomial.im && point.im !== 0 ? [m, m] : [m],
  );
  if (found?.toSorted().join() === wanted.toSorted().join()) return local;
  const nearest = fit
    ? ` The best fit changes a coefficient by ${fit.misfit.toPrecision(2)} of its size.`
    : "";
  throw new RootsmithError(
    "no-convergence",
    `No polynomial with these multiplicities was found near the one given.${nearest} Check them, raise the tolerance, or give a start for each.`,
  );
}

/** The multiplicities of the roots other than 0, if one of them is above 1. */
function nonzeroMultiplicities(
  { multiplicities, polynomial }: RootProblem,
  { rest }: PartialSolve,
): number[] | undefined {
  if (!multiplicities) return undefined;
  const zeros = polynomial.degree - rest.degree;
  const place = multiplicities.indexOf(zeros);
  if (zeros > 0 && place < 0) {
    throw invalid(`0 is a root of multiplicity ${zeros}, which is not among the multiplicities given.`);
  }
  const wanted = multiplicities.filter((_, i) => i !== place);
  return wanted.length < rest.degree ? wanted : undefined;
}

/** `undefined` if the first certificate shows that no search can succeed, as it does for most ill-conditioned simple roots. */
function prospectsOf(
  first: FirstPass,
  suspects: readonly number[],
  model: ErrorModel,
  maxDistinct: number,
): Prospects | undefined {
  const { discs, complete, refined } = first;
  const { uncertainty, noise, redundancy } = model;
  const n = discs.re.length;
  if (suspects.length === 0 || noise < LEAST_NOISE) return undefined;
  const least = n - suspects.length + 1;
  if (uncertainty === "auto") return { least, most: n - 1, clusters: true };
  if (uncertainty === "rounded" && complete && n <= GREATEST_SURVEYED)
    return prospectsOfRoots(first, suspects, model);
  const split = suspectsOf(discs, SPLIT_GATE * noise);
  if (typeof uncertainty === "number") return { least: n - split.length + 1, most: n - 1, clusters: true };
  const plateau = least <= Math.min(maxDistinct, n - redundancy) && mostMerged(discs, suspects) >= redundancy;
  // The shape of a ring that rounding alone has made shows only in points that are more accurate than doubles.
  const shaped = (complete || refined) && split.length > 0 && split.length <= maxDistinct;
  const merged = shaped ? mostMerged(discs, split) : split.length - 1;
  if (merged > 0 || (split.length > 0 && !shaped))
    return { least: plateau ? least : n - merged, most: n - 1, clusters: true };
  return plateau ? { least, most: n - redundancy, clusters: false } : undefined;
}

function solveInexact(
  partial: PartialSolve,
  problem: RootProblem,
  uncertainty: Uncertainty,
  settings: SearchSettings,
  context: Context,
): RootSet {
  const { rest, first } = partial;
  const { range, digits, multiplicities } = problem;
  const suspects = first ? suspectsOf(first.discs, gateLevel(uncertainty, rest.degree)) : [];
  if (uncertainty === "rounded" && suspects.length === 0) return finishSolve(partial, problem, context);
  const model = errorModel(uncertainty, rest);
  const wanted = nonzeroMultiplicities(problem, partial);
  if (wanted && !first) {
    throw new RootsmithError(
      "limit-exceeded",
      "Multiplicities can be given only for coefficients and roots that doubles can hold.",
    );
  }
  const prospects =
    first && !multiplicities ? prospectsOf(first, suspects, model, settings.maxDistinct) : undefined;
  if (uncertainty === "rounded" && !prospects) return finishSolve(partial, problem, context);

  let known: RootSet | undefined;
  const solved = (): RootSet =>
    (known ??= finishSolve(partial, { polynomial: rest, digits, certify: true }, context));
  const asGiven = (): Root[] => solved().roots;
  const search =
    first && (wanted ?? prospects) && searchOf(partial, first, model, prospects?.drifts, settings, context);
  let recovered = search && wanted && withGivenMultiplicities(search, problem, wanted, asGiven);
  if (search && prospects) {
    context.note("some roots may be multiple");
    const guess =
      uncertainty === "rounded" && prospects.least <= prospects.most ? evidentStructure(search) : undefined;
    const structure = findStructure(search, prospects.least, prospects.most, guess);
    if (structure) recovered = certifyStructure(search, structure, problem.certify);
    else if (prospects.clusters) recovered = searchLocally(search, asGiven);
  }
  const level = Math.max(UNIT_ROUNDOFF, model.rounding);
  if (
    !recovered &&
    typeof uncertainty !== "number" &&
    first &&
    suspectsOf(first.discs, LOCAL_GATE * level).length > 0
  ) {
    const clusters = roundingClusters(rest, asGiven(), level, context);
    recovered =
      search && (structureOfClusters(search, clusters) ?? mergedClusters(search, clusters, asGiven()));
    if (!recovered && problem.certify) markClusters(rest, asGiven(), clusters);
  }
  const findings =
    recovered?.findings ??
    (typeof uncertainty === "number" ? findingsUnder(uncertainty, rest, asGiven(), context) : undefined);
  if (!findings)
    return range ? finishSolve(partial, problem, context) : completeRootSet(solved(), partial, problem);
  const all = rootsOfFindings(findings, rest.real, digits);
  const roots = range ? rootsInRange(all, range, rest.real) : all;
  const result: RootSet = {
    roots,
    certificate: "nearby",
    backwardError: backwardErrorOf(partial, findings, known?.backwardError ?? 0),
  };
  if (recovered) result.fit = recovered.fit;
  return completeRootSet(result, partial, problem);
}

function pipelineWithin({
  maxDistinct = 48,
  maxMultiplicity = 40,
}: SearchLimits): RootsPipeline<AutoRootStages> {
  return pipeline(
    {
      id: "auto-roots",
      stage: rootsStage,
      summary: "Every root, with the multiple roots that inexact coefficients determine.",
    },
    {
      ...rootsPipeline.slots,
      structure: structureStage,
      fit: fitStage,
      validate: validateStage,
      cluster: clusterStage,
    },
    (chosen: Partial<AutoRootStages>) => {
      const solver = stagedSolver(chosen);
      const stages: MultipleRootStages = {
        structure: chosen.structure ?? weightedScan(),
        fit: chosen.fit ?? pejrootDd(),
        validate: chosen.validate ?? structuredRadius(),
        cluster: chosen.cluster ?? clusterFit(),
      };
      const settings = { ...stages, maxDistinct, maxMultiplicity };
      return {
        uses: { ...solver.stages, ...stages },
        run(problem, context) {
          const { uncertainty } = problem;
          const small =
            uncertainty === "rounded"
              ? solver.solveSmall(problem, context, gateLevel(uncertainty, problem.polynomial.degree))
              : undefined;
          const partial = small ?? solver.begin(problem, context);
          if ("roots" in partial) return partial;
          return uncertainty === undefined
            ? finishSolve(partial, problem, context)
            : solveInexact(
                uncertainty === "rounded" ? withFewRefined(partial, context) : partial,
                problem,
                uncertainty,
                settings,
                context,
              );
        },
      };
    },
  );
}

/** A pipeline that also takes the limits of its search. */
export type AutoRoots = RootsPipeline<AutoRootStages> &
  ((chosen: Chosen<AutoRootStages> | undefined, limits: SearchLimits) => StrategyOf<typeof rootsStage>);

function withLimits(usual: RootsPipeline<AutoRootStages>): AutoRoots {
  const factory = (chosen?: Chosen<AutoRootStages>, limits?: SearchLimits): StrategyOf<typeof rootsStage> => {
    if (limits === undefined) return usual(chosen);
    optionsChecker("auto-roots", { maxDistinct: wholeNumber(1, 500), maxMultiplicity: wholeNumber(2, 40) })(
      limits,
    );
    const strategy = pipelineWithin(limits)(chosen);
    return { ...strategy, settings: { ...strategy.settings, ...limits } };
  };
  return Object.assign(factory, { stage: usual.stage, slots: usual.slots });
}

/**
 * The default method of `roots` for inexact coefficients. It merges roots only where a structure fits and
 * the data determine it, and costs O(n) more than the precision ladder when no root is suspect.
 */
export const autoRoots: AutoRoots = /* @__PURE__ */ withLimits(/* @__PURE__ */ pipelineWithin({}));
