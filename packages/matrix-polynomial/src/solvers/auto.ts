import { complexProduct, type Complex } from "@rootsmith/core-linalg";
import { abs, restoreConjugates } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { matrixTropicalRoots } from "@rootsmith/tropical-init";
import { scalingAt } from "@rootsmith/tropical-init/internal";
import { removed } from "../deflate/stage.ts";
import { deflateStaircase } from "../deflate/staircase.ts";
import { errorGoal } from "../measure/errors.ts";
import { sharpenOutliers } from "../refine/outliers.ts";
import { densePipeline, type Solution } from "./dense-driver.ts";
import { join, pick, withVectors, type Eigenpairs } from "./eigenpairs.ts";
import { mergeRuns, nominalLogs } from "./merge.ts";
import { withDefaults, type EigensolverPipeline } from "./stages.ts";
import {
  countEnds,
  countOnCompanion,
  isLost,
  prepare,
  runQz,
  type Counts,
  type Prepared,
  type Run,
  type Task,
} from "./task.ts";

/** A fixed limit on the QZ runs at further scalings keeps the cost cubic. */
const MOST_EXTRA_RUNS = 8;
/** A run within this many octaves of an earlier one would tell nothing new. */
const LEAST_OCTAVES = 1.5;
/** Polishing one eigenvalue costs about this times n³, where a QZ run costs (nd)³. */
const POLISH_COST = 1;
/** Work that is too little to count, in the same units. */
const FREE_WORK = 1e6;
/** An error this many times the goal, after all that, is no answer. */
const HOPELESS = 1e4;

function failing({ errors }: Eigenpairs, goal: number): number[] {
  return errors.flatMap((error, j) => (error <= goal ? [] : [j]));
}

/** The pencils of the first runs. The staircase's own are the best near their ends, where they hold no false values. */
function firstPencils(
  task: Task,
  deflated: readonly Prepared[],
  counts: Counts,
  scaleIsChosen: boolean,
): Prepared[] {
  const { stages, polynomial, context } = task;
  const complete =
    deflated.length === 1 &&
    removed(deflated[0], "zero") === counts.zero &&
    removed(deflated[0], "infinite") === counts.infinite;
  if (complete && !stages.deflate && !scaleIsChosen) return [...deflated];
  return [prepare(task, context.run(stages["matrix-scale"], polynomial), stages.deflate), ...deflated];
}

/** Runs QZ at further scalings while that is cheaper than polishing, and takes each eigenvalue from a good run. */
function bestOfRuns(task: Task, pencils: readonly Prepared[], counts: Counts): Eigenpairs {
  const { polynomial, context } = task;
  const goal = errorGoal(polynomial),
    { size, degree } = polynomial;
  const nominal = nominalLogs(polynomial, counts.zero);
  // Among accurate values, those of the run scaled nearest to them are preferred.
  const cost = (run: Run, j: number): number =>
    (run.errors[j] <= goal ? 0 : 1 + Math.min(1, run.errors[j])) + 1e-7 * Math.abs(run.logScale - nominal[j]);
  const runs = pencils.map((pencil) => runQz(task, pencil, counts));
  let pairs = mergeRuns(runs, cost);
  for (let extra = 0; extra < MOST_EXTRA_RUNS; extra++) {
    const { values } = pairs;
    const logs = failing(pairs, goal).map((j) =>
      isLost(values[j]) ? nominal[j] : Math.log2(abs(values[j])),
    );
    const fresh = logs
      .filter((log) => runs.every(({ logScale }) => Math.abs(log - logScale) > LEAST_OCTAVES))
      .sort((x, y) => x - y);
    if (fresh.length * POLISH_COST * size ** 3 <= (size * degree) ** 3 + FREE_WORK) break;
    context.progress(values.length - logs.length, values.length);
    runs.push(runQz(task, prepare(task, scalingAt(polynomial, fresh[fresh.length >> 1])), counts));
    pairs = mergeRuns(runs, cost);
  }
  context.step(runs.length);
  return pairs;
}

/** The places of the pairs that need work; for real data also their conjugates, and values without one. */
function toPolish({ polynomial }: Task, pairs: Eigenpairs): Set<number> {
  const places = new Set(failing(pairs, errorGoal(polynomial)));
  if (!polynomial.real) return places;
  const unmatched = new Map<string, number[]>();
  pairs.values.forEach(({ re, im }, j) => {
    if (im === 0 || places.has(j) || unmatched.get(`${re} ${-im}`)?.pop() !== undefined) return;
    unmatched.set(`${re} ${im}`, [...(unmatched.get(`${re} ${im}`) ?? []), j]);
  });
  return new Set([...places, ...[...unmatched.values()].flat()]);
}

/** A nudge in a direction of its own lets equal values part, and a conjugate pair become two real values. */
function nudged(z: Complex, size: number, context: Context): Complex {
  const angle = 2 * Math.PI * context.random();
  return complexProduct(z, { re: 1 + size * Math.cos(angle), im: size * Math.sin(angle) });
}

/** Moves the inaccurate eigenvalues by the polishing stage, and finds their vectors again. */
function polish(task: Task, { pairs, counts }: Solution): Eigenpairs {
  const { polynomial, stages, context } = task;
  const places = toPolish(task, pairs);
  if (places.size === 0) return pairs;
  const { values, errors } = pairs;
  const starts = values.some(isLost) ? context.run(stages["matrix-starts"], polynomial) : undefined;
  const moving = [...places].map((j): Complex => {
    if (starts && isLost(values[j]))
      return { re: starts.re[counts.zero + j], im: starts.im[counts.zero + j] };
    return nudged(values[j], Math.min(1e-3, Math.sqrt(errors[j])), context);
  });
  const good = pick(
    pairs,
    values.flatMap((_, j) => (places.has(j) ? [] : [j])),
  );
  const moved = context.run(stages.polish, {
    polynomial,
    moving,
    fixed: good.values,
    zeroCount: counts.zero,
  });
  const mended = withVectors(
    polynomial,
    polynomial.real ? restoreConjugates(moved) : moved,
    task.left,
    stages.eigenvectors,
    context,
  );
  const worst = Math.max(...mended.errors);
  if (worst <= HOPELESS * errorGoal(polynomial)) return join([good, mended]);
  throw new RootsmithError(
    "no-convergence",
    `An eigenvalue still has a backward error of ${worst.toExponential(1)} after polishing. Give zeroCount and infiniteCount if you know them.`,
  );
}

/** Eigenvalues this many octaves beyond all tropical roots owe their size to a singular end. */
const OUTLYING_OCTAVES = 16;
/** A fixed limit keeps the cost cubic. */
const MOST_OUTLIERS = 8;

/** Replaces the few eigenvalues that lie far out towards a singular end, if det P shows them more sharply. */
function sharpen(task: Task, { pairs, counts }: Solution, deflated: readonly Prepared[]): Eigenpairs {
  const { polynomial, stages, context } = task;
  const { logRoots } = matrixTropicalRoots(polynomial);
  const least = counts.zero > 0 ? 2 ** (logRoots[0] - OUTLYING_OCTAVES) : 0;
  const most = counts.infinite > 0 ? 2 ** (logRoots[logRoots.length - 1] + OUTLYING_OCTAVES) : Infinity;
  // So do those that the staircase took for zero or infinite, against the counts.
  const [low, high] = (["zero", "infinite"] as const).map((end) =>
    Math.max(0, ...deflated.map((pencil) => removed(pencil, end) - counts[end])),
  );
  const moduli = pairs.values.map(abs).sort((x, y) => x - y);
  const isFar = (z: Complex): boolean => abs(z) < least || abs(z) > most;
  const isOutlier = (z: Complex): boolean =>
    isFar(z) || abs(z) <= moduli[low - 1] || abs(z) >= moduli[moduli.length - high];
  const outliers = pairs.values.filter(isOutlier);
  if (outliers.length === 0 || outliers.length > MOST_OUTLIERS) return pairs;
  const rest = pick(
    pairs,
    pairs.values.flatMap((z, j) => (isOutlier(z) ? [] : [j])),
  );
  const moving = outliers.map((z) => nudged(z, 1e-3, context));
  const found = sharpenOutliers({ polynomial, moving, fixed: rest.values, zeroCount: counts.zero }, context);
  if (!found || !(low + high > 0 || found.every(isFar))) return pairs;
  const sharp = withVectors(
    polynomial,
    polynomial.real ? restoreConjugates(found) : found,
    task.left,
    stages.eigenvectors,
    context,
  );
  if (failing(sharp, errorGoal(polynomial)).length > 0) return pairs;
  context.note(`${found.length} outlying eigenvalues refined on the determinant`);
  return join([rest, sharp]);
}

/**
 * The dense method of `polyeig`: scale, deflate, run QZ, and mend whatever has a backward error above
 * max(nd, 10)·u, by QZ at other scalings or by polishing. Its steps are QZ runs.
 */
export const polyeigAuto: EigensolverPipeline = /* @__PURE__ */ densePipeline(
  { id: "polyeig-auto", summary: "Scaled and deflated QZ, with every inaccurate eigenvalue mended." },
  ["matrix-scale", "linearize", "deflate", "rank", "recover", "matrix-starts", "polish", "eigenvectors"],
  (chosen) => ({
    stages: withDefaults(chosen),
    usualDeflation: deflateStaircase(),
    solve(task) {
      // The staircase's tolerance is set for the first companion form.
      const { counts, deflated } = chosen.linearize
        ? { counts: countOnCompanion(task), deflated: [] }
        : countEnds(task);
      const pairs = bestOfRuns(task, firstPencils(task, deflated, counts, "matrix-scale" in chosen), counts);
      return { counts, pairs: sharpen(task, { pairs: polish(task, { pairs, counts }), counts }, deflated) };
    },
    mend: polish,
  }),
);
