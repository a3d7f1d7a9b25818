import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import {
  rootsPipeline,
  rootsStage,
  type Root,
  type RootProblem,
  type RootSet,
  type RootStages,
  type RootsPipeline,
  type StructureFit,
} from "@rootsmith/root-iteration";
import {
  Majorant,
  stagedSolver,
  completeRootSet,
  finishSolve,
  type PartialSolve,
} from "@rootsmith/root-iteration/internal";
import { RootsmithError, optionsChecker, pipeline, type Chosen, type Context, type StrategyOf } from "@rootsmith/strategy";
import { invalid, wholeNumber } from "@rootsmith/strategy/internal";
import { structuredRadius } from "../certify/tighten.ts";
import { rootsInRange, rootsOfFindings, type Finding } from "../clusters/report.ts";
import { moduli, withEnvelope } from "../sizes.ts";
import { certifyMerged } from "../local/certify.ts";
import { clusterFit } from "../local/cluster-fit.ts";
import { mergeClusters, withRefinedPoints } from "../local/search.ts";
import { pejrootDd } from "../manifold/pejroot.ts";
import { clusterStage, fitStage, structureStage, validateStage } from "../stages.ts";
import { weightedScan } from "../structure/weighted-scan.ts";
import { findingsUnder, markClusters } from "./as-given.ts";
import { backwardErrorOf } from "./backward-error.ts";
import { errorModel, gateLevel, type Uncertainty } from "./error-model.ts";
import { suspectsOf } from "./suspects.ts";
import { fitGivenStructure } from "./given-structure.ts";
import type { MultipleRootStages, Search, SearchLimits, SearchSettings } from "./search.ts";
import { certifyStructure, findStructure, withSpread } from "./whole-structure.ts";

/** The stages of {@link autoRoots}. */
export interface AutoRootStages extends RootStages, MultipleRootStages {}

type Recovered = { findings: Finding[]; fit: StructureFit } | undefined;

/** A cluster is tried only if this many times the noise closes its gaps. */
const LOCAL_GATE = 200;
/** Noise that has split a multiple root closes its gaps again, to first order, at about 2π times its size. */
const SPLIT_GATE = 32;
/** Double-double cannot show a misfit below this. */
const LEAST_NOISE = 2 ** -90;
/** The misfit allowed to multiplicities that come without a tolerance. */
const GIVEN_NOISE = 1e-3;

function searchLocally(rough: Search, asGiven: () => Root[]): Recovered {
  const search = withRefinedPoints(rough);
  const merged = mergeClusters(search, suspectsOf(search.first.discs, LOCAL_GATE * search.model.noise));
  return merged.length > 0 ? certifyMerged(search, merged, asGiven) : undefined;
}

function withGivenMultiplicities(
  search: Search,
  problem: RootProblem,
  wanted: readonly number[],
  asGiven: () => Root[],
): Recovered {
  const noise = typeof search.model.uncertainty === "number" ? search.model.noise : GIVEN_NOISE;
  const fit =
    wanted.length <= search.maxDistinct ? fitGivenStructure(search, wanted, problem.start) : undefined;
  if (fit && fit.misfit <= noise) return certifyStructure(search, withSpread(search, fit), problem.certify);
  const maxMultiplicity = wanted.reduce((most, m) => Math.max(most, m));
  const local =
    maxMultiplicity <= 4 * search.maxMultiplicity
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

function recover(
  partial: PartialSolve,
  problem: RootProblem,
  uncertainty: Uncertainty,
  settings: SearchSettings,
  asGiven: () => Root[],
  context: Context,
): Recovered {
  const { first, rest } = partial;
  const wanted = nonzeroMultiplicities(problem, partial);
  if (wanted && !first)
    throw new RootsmithError(
      "limit-exceeded",
      "Multiplicities can be given only for coefficients and roots that doubles can hold.",
    );
  const model = errorModel(uncertainty, rest.degree);
  if (!first || (!wanted && (problem.multiplicities || model.noise < LEAST_NOISE))) return undefined;
  const suspects = suspectsOf(first.discs, gateLevel(uncertainty, rest.degree));
  if (!wanted && suspects.length === 0) return undefined;
  const polynomial = withEnvelope(first.polynomial);
  const search = {
    ...settings,
    partial,
    first,
    polynomial,
    model,
    moduli: new Majorant(moduli(polynomial).map(Math.log2)),
    context,
  };
  if (wanted) return withGivenMultiplicities(search, problem, wanted, asGiven);
  context.note(`${suspects.length} of ${rest.degree} roots may be multiple`);
  const unsettled =
    typeof uncertainty === "number" ? suspectsOf(first.discs, SPLIT_GATE * model.noise) : suspects;
  const structure = findStructure(search, rest.degree - unsettled.length + 1);
  return structure ? certifyStructure(search, structure, problem.certify) : searchLocally(search, asGiven);
}

function solveInexact(
  partial: PartialSolve,
  problem: RootProblem,
  uncertainty: Uncertainty,
  settings: SearchSettings,
  context: Context,
): RootSet {
  const { rest, first } = partial;
  const { range, digits } = problem;
  let known: RootSet | undefined;
  const solved = (): RootSet =>
    (known ??= finishSolve(partial, { polynomial: rest, digits, certify: true }, context));
  const recovered = recover(partial, problem, uncertainty, settings, () => solved().roots, context);
  const findings =
    recovered?.findings ??
    (typeof uncertainty === "number" ? findingsUnder(uncertainty, rest, solved().roots, context) : undefined);
  if (!findings) {
    if (range) return finishSolve(partial, problem, context);
    const crowded = first && suspectsOf(first.discs, LOCAL_GATE * UNIT_ROUNDOFF).length > 0;
    if (crowded && problem.certify) markClusters(rest, solved().roots, context);
    return completeRootSet(solved(), partial, problem);
  }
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

function pipelineWithin({ maxDistinct = 48, maxMultiplicity = 10 }: SearchLimits): RootsPipeline<AutoRootStages> {
  return pipeline(
    { id: "auto-roots", stage: rootsStage, summary: "Every root, with the multiple roots that inexact coefficients determine." },
    { ...rootsPipeline.slots, structure: structureStage, fit: fitStage, validate: validateStage, cluster: clusterStage },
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
        uncertainty === "rounded" &&
        solver.solveSmall(problem, context, gateLevel(uncertainty, problem.polynomial.degree));
      if (small) return small;
      const partial = solver.begin(problem, context);
      const { first, rest } = partial;
      const plain =
        uncertainty === undefined ||
        (uncertainty === "rounded" &&
          !(first && suspectsOf(first.discs, gateLevel(uncertainty, rest.degree)).length > 0));
      return plain
        ? finishSolve(partial, problem, context)
        : solveInexact(partial, problem, uncertainty, settings, context);
    },
      };
    },
  );
}

/** A pipeline that also takes the limits of its search. */
export type AutoRoots = RootsPipeline<AutoRootStages> & ((chosen: Chosen<AutoRootStages> | undefined, limits: SearchLimits) => StrategyOf<typeof rootsStage>);

function withLimits(usual: RootsPipeline<AutoRootStages>): AutoRoots {
  const factory = (chosen?: Chosen<AutoRootStages>, limits?: SearchLimits): StrategyOf<typeof rootsStage> => {
    if (limits === undefined) return usual(chosen);
    optionsChecker("auto-roots", { maxDistinct: wholeNumber(1, 500), maxMultiplicity: wholeNumber(2, 40) })(limits);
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
