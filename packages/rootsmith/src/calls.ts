// The one table of the library's calls that solve something: for the pool, `compare`, the playground and the manual.
import {
  gcd,
  lcm,
  lcmPipeline,
  lowestTerms,
  nearestConsistentSystem,
  nearestSingular,
  singularPipeline,
  systemPipeline,
} from "@rootsmith/agcd";
import { divisorRoute, gcdCallPipeline } from "@rootsmith/agcd/internal";
import { defaultRoots, realZerosPipeline } from "@rootsmith/basis-roots";
import { discZerosPipeline, lowRankEigenvalues, lowRankPipeline } from "@rootsmith/cmv-qr";
import {
  locateEigenvalues,
  modes,
  modesPipeline,
  polyeig,
  polyeigPipeline,
  solvents,
  solventsPipeline,
  trackModes,
  trackModesPipeline,
} from "@rootsmith/matrix-polynomial";
import { intersect, intersectPipeline } from "@rootsmith/resultant-bivariate";
import { batchPipeline, rootsBatch } from "@rootsmith/root-iteration";
import { clusterPipeline, clusterRoots, regionPipeline, rootsInRegion } from "@rootsmith/root-splitting";
import {
  countRoots,
  margins,
  partialFractions,
  rootLocus,
  roots,
  stability,
  trackPipeline,
  trackRoots,
} from "@rootsmith/roots";
import type { AnyStage, AnyStrategy } from "@rootsmith/strategy";
import { locatePipeline } from "@rootsmith/tropical-init";
import { zeros } from "./zeros/zeros.ts";

/** A pipeline of any stage. */
export interface AnyPipeline {
  (chosen?: never): AnyStrategy;
  readonly stage: AnyStage;
  readonly slots: object;
}

/** What is known of a call without making it. */
export interface CallInfo {
  readonly run: (...args: never[]) => unknown;
  /** How many arguments come before the options. */
  readonly inputs: 1 | 2;
  /** Its default method. `zeros` has one for each kind of region. */
  readonly pipelines: readonly AnyPipeline[];
}

export const CALLS = {
  roots: { run: roots, inputs: 1, pipelines: [defaultRoots] },
  rootsBatch: { run: rootsBatch, inputs: 1, pipelines: [batchPipeline] },
  countRoots: { run: countRoots, inputs: 2, pipelines: [defaultRoots] },
  stability: { run: stability, inputs: 1, pipelines: [defaultRoots] },
  margins: { run: margins, inputs: 2, pipelines: [defaultRoots] },
  partialFractions: { run: partialFractions, inputs: 2, pipelines: [defaultRoots] },
  trackRoots: { run: trackRoots, inputs: 1, pipelines: [trackPipeline] },
  rootLocus: { run: rootLocus, inputs: 2, pipelines: [trackPipeline] },
  rootsInRegion: { run: rootsInRegion, inputs: 2, pipelines: [regionPipeline] },
  clusterRoots: { run: clusterRoots, inputs: 1, pipelines: [clusterPipeline] },
  gcd: { run: gcd, inputs: 1, pipelines: [/* @__PURE__ */ gcdCallPipeline()] },
  lcm: { run: lcm, inputs: 1, pipelines: [lcmPipeline] },
  lowestTerms: { run: lowestTerms, inputs: 2, pipelines: [divisorRoute] },
  nearestSingular: { run: nearestSingular, inputs: 1, pipelines: [singularPipeline] },
  nearestConsistentSystem: { run: nearestConsistentSystem, inputs: 1, pipelines: [systemPipeline] },
  polyeig: { run: polyeig, inputs: 1, pipelines: [polyeigPipeline] },
  modes: { run: modes, inputs: 1, pipelines: [modesPipeline] },
  trackModes: { run: trackModes, inputs: 1, pipelines: [trackModesPipeline] },
  solvents: { run: solvents, inputs: 1, pipelines: [solventsPipeline] },
  locateEigenvalues: { run: locateEigenvalues, inputs: 1, pipelines: [locatePipeline] },
  lowRankEigenvalues: { run: lowRankEigenvalues, inputs: 1, pipelines: [lowRankPipeline] },
  zeros: { run: zeros, inputs: 1, pipelines: [discZerosPipeline, realZerosPipeline] },
  intersect: { run: intersect, inputs: 2, pipelines: [intersectPipeline] },
} as const satisfies Record<string, CallInfo>;

export type CallName = keyof typeof CALLS;

/** The stages of a call's whole methods. */
export const wholeStagesOf = (call: CallName): AnyStage[] =>
  (CALLS[call] as CallInfo).pipelines.map(({ stage }) => stage);

/** The stages of the slots of a call's pipelines. */
export function slotsOf(call: CallName): AnyStage[] {
  return [
    ...new Set(
      (CALLS[call] as CallInfo).pipelines.flatMap(({ slots }) => Object.values(slots) as AnyStage[]),
    ),
  ];
}
