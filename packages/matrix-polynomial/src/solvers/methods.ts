import { complexList, restoreConjugates } from "@rootsmith/core-linalg/internal";
import type { Chosen } from "@rootsmith/strategy";
import { strategyOfStage } from "@rootsmith/strategy/internal";
import { matrixTropicalRoots, scaleNone, scaleTropical } from "@rootsmith/tropical-init";
import { gradedPencil } from "../pencil/graded.ts";
import type { Eigensolver } from "../problem.ts";
import { checkAberthOptions, iterateAberth, type MatrixAberthOptions } from "../refine/aberth.ts";
import { densePipeline, type Solution } from "./dense-driver.ts";
import { withVectors } from "./eigenpairs.ts";
import { mergeRuns, nominalLogs } from "./merge.ts";
import { withDefaults, type EigensolverPipeline, type PolyeigStages } from "./stages.ts";
import { prepare, runQz, type Task } from "./task.ts";

/** The counts say which values are infinite, so QZ itself takes only an exact zero of B for one. */
function oneRun(task: Task): Solution {
  const { stages, polynomial, context } = task;
  const prepared = prepare(task, context.run(stages["matrix-scale"], polynomial), stages.deflate);
  return { pairs: runQz(task, prepared, 0), rankGap: prepared.rankGap };
}

/**
 * One QZ run with nothing mended. By default it is unscaled, on the first companion form: the textbook method.
 * Give it stages to see what one scaling, linearization or deflation does alone.
 */
export const companionQz: EigensolverPipeline<"matrix-scale" | "linearize" | "deflate" | "rank" | "recover"> =
  /* @__PURE__ */ densePipeline(
    {
      id: "companion-qz",
      summary: "QZ on the unscaled companion pencil: the textbook method, as a baseline.",
      reference: "Tisseur and Meerbergen, 2001, The quadratic eigenvalue problem",
    },
    ["matrix-scale", "linearize", "deflate", "rank", "recover"],
    (chosen) => ({ stages: withDefaults({ "matrix-scale": scaleNone(), ...chosen }), solve: oneRun }),
  );

/** One QZ run for all scales, on a pencil graded by the tropical roots. */
export const gradedQz: EigensolverPipeline<"recover"> = /* @__PURE__ */ densePipeline(
  {
    id: "graded-qz",
    summary: "One QZ run on a pencil graded by the tropical roots.",
    reference:
      "Tisseur and Van Barel, 2021, Min-max elementwise backward error for roots of polynomials and a corresponding backward stable root finder",
  },
  ["recover"],
  (chosen) => ({ stages: withDefaults({ ...chosen, linearize: gradedPencil() }), solve: oneRun }),
);

function runAtEachRoot(task: Task): Solution {
  const { polynomial, counts, context } = task;
  const nominal = nominalLogs(polynomial, counts.zero);
  const runs = matrixTropicalRoots(polynomial).logRoots.map((_, root, { length }) => {
    context.step();
    context.progress(root, length);
    return runQz(task, prepare(task, context.run(scaleTropical({ root }), polynomial)), 0);
  });
  return { pairs: mergeRuns(runs, (run, j) => Math.abs(run.logScale - nominal[j])) };
}

/** One QZ run for each tropical root, which gives the eigenvalues near that root. Its steps are QZ runs. */
export const tropicalQz: EigensolverPipeline<"linearize" | "recover"> = /* @__PURE__ */ densePipeline(
  {
    id: "tropical-qz",
    summary: "One QZ run for each tropical root, scaled for the eigenvalues near it.",
    reference:
      "Noferini, Sharify and Tisseur, 2015, Tropical roots as approximations to eigenvalues of matrix polynomials",
  },
  ["linearize", "recover"],
  (chosen) => ({ stages: withDefaults(chosen), solve: runAtEachRoot }),
);

function iterateFromStarts(task: Task, options: MatrixAberthOptions): Solution {
  const { polynomial, counts, stages, context } = task;
  const starts = complexList(context.run(stages["matrix-starts"], polynomial));
  const moving = starts.slice(counts.zero, starts.length - counts.infinite);
  const found = iterateAberth(
    { polynomial, moving, fixed: [], zeroCount: counts.zero },
    options,
    context,
    context.observe && ((values) => context.observe?.({ values })),
  );
  const values = polynomial.real ? restoreConjugates(found) : found;
  return { pairs: withVectors(polynomial, values, task.left, stages.eigenvectors, context) };
}

/**
 * The Ehrlich-Aberth iteration on det P. A sweep costs O(dn⁴ + d²n³), so it suits high degrees and small sizes.
 * Its steps are single corrections.
 */
export function matrixAberth(
  options: MatrixAberthOptions & Chosen<Pick<PolyeigStages, "matrix-starts">> = {},
): Eigensolver {
  checkAberthOptions("matrixAberth", options, { "matrix-starts": strategyOfStage("matrix-starts") });
  const make = densePipeline(
    {
      id: "matrix-aberth",
      summary: "The Ehrlich-Aberth iteration on det P, from tropical starts; for high degree and small size.",
      reference: "Bini, Noferini and Sharify, 2013, Locating the eigenvalues of matrix polynomials",
    },
    ["matrix-starts"],
    (chosen) => ({ stages: withDefaults(chosen), solve: (task) => iterateFromStarts(task, options) }),
  );
  return { ...make({ "matrix-starts": options["matrix-starts"] }), settings: options };
}
