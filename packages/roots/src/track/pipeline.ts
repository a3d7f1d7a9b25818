import { defaultRoots } from "@rootsmith/basis-roots";
import type { AutoRootStages } from "@rootsmith/pejorative";
import type { Complex } from "@rootsmith/polynomial";
import { runMethod, rootsSlot, slotsWithRoots, type WithRootsSlot } from "@rootsmith/root-iteration/internal";
import { pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { type RootsMethod } from "../solve.ts";
import { trackStage, type Family, type Tracks } from "./family.ts";
import { clearlyNearest, matchRoots } from "./matching.ts";

/** The stages of `trackRoots` and `rootLocus`: the solver for one polynomial, or the stages of the default one. */
export type TrackStages = WithRootsSlot<AutoRootStages>;

/** Where each branch is, and its last move, scaled to a whole step. */
interface Heads {
  readonly points: (Complex | null)[];
  readonly velocities: Complex[];
}

/** A step is halved at most this often. At a breakaway point no length makes the match clear. */
const MOST_HALVINGS = 7;
/** A drawn branch bends if its move turns by more than the angle of this cosine, 20°, and is this share of its distance from 0. */
const STRAIGHT_COSINE = 0.94;
const VISIBLE_SHARE = 0.02;
/** Up to this degree the solver's own starts are faster than the roots before. */
const WARM_DEGREE = 64;
const AT_REST: Complex = { re: 0, im: 0 };

function bends(before: Complex, now: Complex, length: number, root: Complex): boolean {
  const [old, own] = [before.re ** 2 + before.im ** 2, now.re ** 2 + now.im ** 2];
  const visible = own * length ** 2 > VISIBLE_SHARE ** 2 * (root.re ** 2 + root.im ** 2);
  return visible && before.re * now.re + before.im * now.im < STRAIGHT_COSINE * Math.sqrt(old * own);
}

/** Moves each branch to the root nearest to where its last move points. */
function advance(
  { points, velocities }: Heads,
  found: readonly Complex[],
  length: number,
  context: Context,
): { heads: Heads; clear: boolean; bent: boolean } {
  const live: number[] = [];
  const predictions: Complex[] = [];
  points.forEach((point, b) => {
    if (!point) return;
    live.push(b);
    predictions.push({ re: point.re + length * velocities[b].re, im: point.im + length * velocities[b].im });
  });
  const nearest = clearlyNearest(predictions, found);
  const { indices, clear } = nearest
    ? { indices: nearest, clear: true }
    : matchRoots(predictions, found, context);
  const heads: Heads = { points: points.map(() => null), velocities: points.map(() => AT_REST) };
  let bent = false;
  live.forEach((b, i) => {
    const [point, root] = [points[b], found[indices[i]]];
    if (!point || indices[i] < 0) return;
    const velocity = { re: (root.re - point.re) / length, im: (root.im - point.im) / length };
    bent ||= bends(velocities[b], velocity, length, root);
    heads.points[b] = root;
    // Branches that meet leave in new directions.
    const meets =
      !nearest && found.some((other) => other !== root && other.re === root.re && other.im === root.im);
    heads.velocities[b] = Number.isFinite(velocity.re + velocity.im) && !meets ? velocity : AT_REST;
  });
  // A root that a rising degree brings takes over an idle branch, or opens one.
  for (const root of found.length > live.length ? found.filter((_, j) => !indices.includes(j)) : []) {
    const b = heads.points.includes(null) ? heads.points.indexOf(null) : heads.points.length;
    heads.points[b] = root;
    heads.velocities[b] = AT_REST;
  }
  return { heads, clear, bent };
}

function track({ parameters, rootsAt, drawn }: Family, solver: RootsMethod, context: Context): Tracks {
  const listed: { parameter: number; points: Heads["points"] }[] = [];
  let heads: Heads = { points: [], velocities: [] };
  const solveAt = (parameter: number): Complex[] | undefined => {
    const start =
      heads.points.length > WARM_DEGREE ? heads.points.filter((point) => point !== null) : undefined;
    return rootsAt(
      parameter,
      (problem) => runMethod(solver, start ? { ...problem, start } : problem, context).roots,
    );
  };
  // Where the match is in doubt, a step goes through the polynomials in between.
  const cross = (from: number, to: number, found: Complex[], halvings: number): void => {
    context.step();
    const next = advance(heads, found, Math.abs(to - from) || 1, context);
    const middle = (from + to) / 2;
    const splits =
      (!next.clear || (drawn && next.bent)) && halvings < MOST_HALVINGS && middle !== from && middle !== to;
    const halfway = splits ? solveAt(middle) : undefined;
    if (halfway) {
      cross(from, middle, halfway, halvings + 1);
      if (drawn) listed.push({ parameter: middle, points: heads.points });
      cross(middle, to, found, halvings + 1);
    } else heads = next.heads;
  };
  parameters.forEach((parameter, k) => {
    cross(parameters[Math.max(0, k - 1)], parameter, solveAt(parameter) ?? [], 0);
    listed.push({ parameter, points: heads.points });
    context.progress(k + 1, parameters.length);
  });
  return {
    parameters: listed.map(({ parameter }) => parameter),
    branches: heads.points.map((_, b) => listed.map(({ points }) => points[b] ?? null)),
  };
}

/** The method of `trackRoots` and `rootLocus`. */
export const trackPipeline: Pipeline<"track", Family, Tracks, TrackStages> = /* @__PURE__ */ pipeline(
  {
    id: "predict-and-match",
    stage: trackStage,
    summary: "Carries each branch on at its last velocity, and matches the next roots to these predictions.",
  },
  /* @__PURE__ */ slotsWithRoots(defaultRoots),
  (chosen: Partial<TrackStages>) => {
    const solver = rootsSlot<AutoRootStages>("predict-and-match", defaultRoots, chosen);
    return {
      uses: { roots: solver },
      run: (family, context) => context.folded(() => track(family, solver, context)),
    };
  },
);
