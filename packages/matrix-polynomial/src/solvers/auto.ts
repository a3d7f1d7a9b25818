import { complexProduct, type Complex } from "@rootsmith/core-linalg";
import { abs, restoreConjugates } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { scalingAt } from "@rootsmith/tropical-init/internal";
import { narrowest, removed } from "../deflate/stage.ts";
import { deflateStaircase } from "../deflate/staircase.ts";
import { errorGoal } from "../measure/errors.ts";
import { endConditions, monicCompanion } from "../pencil/monic.ts";
import { placesWhere } from "../places.ts";
import { sharpenOutliers } from "../refine/outliers.ts";
import { densePipeline } from "./dense-driver.ts";
import { join, pick, withVectors, type Eigenpairs } from "./eigenpairs.ts";
import { mergeRuns, nominalLogs } from "./merge.ts";
import { withDefaults, type EigensolverPipeline, type PolyeigStages } from "./stages.ts";
import { deflatedPencils, isLost, prepare, runQz, type Prepared, type Run, type Task } from "./task.ts";

/** A fixed limit on the QZ runs at further scalings keeps the cost cubic. */
const MOST_EXTRA_RUNS = 8;
/** A run within this many octaves of an earlier one would tell nothing new. */
const LEAST_OCTAVES = 1.5;
/** Polishing one eigenvalue costs about this times n³, where a QZ run costs (nd)³. */
const POLISH_COST = 1;
/** Work that is too little to count, in the same units. */
const FREE_WORK = 1e6;

function failing({ errors }: Eigenpairs, goal: number): number[] {
  return placesWhere(errors, (error) => !(error <= goal));
}

/** Below this condition number of an end coefficient, the standard eigenproblem nearly always meets the goal. */
const DIVISIBLE = 1e4;

/** Whether a further run costs less than polishing so many eigenvalues. */
function repaysRun({ size, degree }: MatrixPolynomial, failures: number): boolean {
  return failures * POLISH_COST * size ** 3 > (size * degree) ** 3 + FREE_WORK;
}

/** The first runs. The staircase's pencils are the best near their ends, where they hold no false values. */
function firstRuns(task: Task, deflated: readonly Prepared[], chosen: Partial<PolyeigStages>): Run[] {
  const { stages, polynomial, counts, context } = task;
  const complete =
    deflated.length === 1 &&
    removed(deflated[0], "zero") + removed(deflated[0], "infinite") === counts.zero + counts.infinite;
  const usual = !chosen.deflate && !chosen["matrix-scale"] && !chosen.linearize;
  if (complete && usual) return [runQz(task, deflated[0])];
  const scaling = context.run(stages["matrix-scale"], polynomial);
  const runs: Run[] = [];
  if (
    !chosen.linearize &&
    !chosen.deflate &&
    counts.zero + counts.infinite === 0 &&
    Math.min(...endConditions(polynomial)) < DIVISIBLE
  ) {
    runs.push(runQz(task, prepare({ ...task, stages: { ...stages, linearize: monicCompanion() } }, scaling)));
    if (failing(runs[0], errorGoal(polynomial)).length * POLISH_COST < polynomial.degree ** 3) return runs;
  }
  return [prepare(task, scaling, stages.deflate), ...deflated]
    .map((pencil) => runQz(task, pencil))
    .concat(runs);
}

/** Runs QZ at further scalings while that is cheaper than polishing, and takes each eigenvalue from a good run. */
function bestOfRuns(task: Task, runs: Run[]): Eigenpairs {
  const { polynomial, counts, context } = task;
  const goal = errorGoal(polynomial);
  const nominal = nominalLogs(polynomial, counts.zero);
  // Among accurate values, those of the run scaled nearest to them are preferred.
  const cost = (run: Run, j: number): number =>
    (run.errors[j] <= goal ? 0 : 1 + Math.min(1, run.errors[j])) + 1e-7 * Math.abs(run.logScale - nominal[j]);
  let pairs = mergeRuns(runs, cost);
  for (let extra = 0; extra < MOST_EXTRA_RUNS; extra++) {
    const { values } = pairs;
    const logs = failing(pairs, goal).map((j) =>
      isLost(values[j]) ? nominal[j] : Math.log2(abs(values[j])),
    );
    const fresh = logs
      .filter((log) => runs.every(({ logScale }) => Math.abs(log - logScale) > LEAST_OCTAVES))
      .sort((x, y) => x - y);
    if (!repaysRun(polynomial, fresh.length)) break;
    context.progress(values.length - logs.length, values.length);
    runs.push(runQz(task, prepare(task, scalingAt(polynomial, fresh[fresh.length >> 1]))));
    pairs = mergeRuns(runs, cost);
  }
  context.step(runs.length);
  return pairs;
}

/** The places of the pairs that need work; for real data also their conjugates, and values without one. */
function toPolish({ polynomial }: Task, pairs: Eigenpairs): Set<number> {
  const places = new Set(failing(pairs, errorGoal(polynomial)));
  if (!polynomial.real) return places;
  const { values } = pairs,
    open = placesWhere(values, ({ im }, j) => im !== 0 && !places.has(j));
  open.sort((i, j) => values[i].re - values[j].re || Math.abs(values[i].im) - Math.abs(values[j].im));
  // Equal values and their conjugates are now neighbours.
  const unmatched: number[] = [];
  for (const j of open) {
    const last = values[unmatched.at(-1) ?? j];
    if (last.re === values[j].re && last.im === -values[j].im) unmatched.pop();
    else unmatched.push(j);
  }
  for (const j of unmatched) places.add(j);
  return places;
}

/** A nudge in a direction of its own lets equal values part, and a conjugate pair become two real values. */
function nudged(z: Complex, size: number, context: Context): Complex {
  const angle = 2 * Math.PI * context.random();
  return complexProduct(z, { re: 1 + size * Math.cos(angle), im: size * Math.sin(angle) });
}

/** Moves the inaccurate eigenvalues by the polishing stage, and finds their vectors again. */
function polish(task: Task, pairs: Eigenpairs): Eigenpairs {
  const { polynomial, counts, stages, context } = task;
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
    placesWhere(values, (_, j) => !places.has(j)),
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
  return join([good, mended]);
}

/** Eigenvalues this many octaves beyond all tropical roots owe their size to a singular end. */
const OUTLYING_OCTAVES = 16;
/** A fixed limit keeps the cost cubic. */
const MOST_OUTLIERS = 8;

/** Replaces the few eigenvalues that lie far out towards a singular end, if det P shows them more sharply. */
function sharpen(task: Task, pairs: Eigenpairs): Eigenpairs {
  const { polynomial, counts, stages, context } = task;
  if (counts.zero + counts.infinite === 0) return pairs;
  const { logRoots } = matrixTropicalRoots(polynomial);
  const least = counts.zero > 0 ? 2 ** (logRoots[0] - OUTLYING_OCTAVES) : 0;
  const most = counts.infinite > 0 ? 2 ** (logRoots[logRoots.length - 1] + OUTLYING_OCTAVES) : Infinity;
  const isOutlier = (z: Complex): boolean => abs(z) < least || abs(z) > most;
  const outliers = pairs.values.filter(isOutlier);
  if (outliers.length === 0 || outliers.length > MOST_OUTLIERS) return pairs;
  const rest = pick(
    pairs,
    placesWhere(pairs.values, (z) => !isOutlier(z)),
  );
  const moving = outliers.map((z) => nudged(z, 1e-3, context));
  const found = sharpenOutliers({ polynomial, moving, fixed: rest.values, zeroCount: counts.zero }, context);
  if (!found || !found.every(isOutlier)) return pairs;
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
  {
    id: "polyeig-auto",
    summary: "Scaled and deflated QZ, with every inaccurate eigenvalue mended, and a proof.",
  },
  [
    "count",
    "matrix-scale",
    "linearize",
    "deflate",
    "rank",
    "recover",
    "matrix-starts",
    "polish",
    "eigenvectors",
    "certify",
  ],
  (chosen) => ({
    stages: withDefaults(chosen),
    usualDeflation: deflateStaircase(),
    solve(task) {
      const deflated = chosen.linearize ? [] : deflatedPencils(task);
      const pairs = bestOfRuns(task, firstRuns(task, deflated, chosen));
      return {
        pairs: sharpen(task, polish(task, pairs)),
        rankGap: narrowest(deflated.map(({ rankGap }) => rankGap)),
      };
    },
    mend: polish,
  }),
);
