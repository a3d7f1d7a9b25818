import { optionsChecker, wholeNumber } from "@rootsmith/strategy";
import {
  planeSearchStage,
  type Finding,
  type PlaneFunction,
  type PlaneSearch,
  type Rectangle,
} from "../problem.ts";
import { centerOf, isAtResolution, pushQuarters, relativeSize } from "../rectangles.ts";
import { CONTRACTS, contract, determinantOf, lipschitzBound } from "./contract.ts";
import { CellFit, FIT_DEGREE } from "./fit.ts";
import { restrictToCurve } from "./restrict.ts";

/** Options of {@link cellSubdivision}. */
export interface SubdivisionOptions {
  /** The budget. What is left after so many cells is reported as unresolved. Default 200,000. */
  readonly maxCells?: number;
}

/** Sizes relative to the box. */
const SMALL_CELL = 2 ** -8;
const LEAST_CELL = 2 ** -40;
/** The sine of the angle up to which two curves count as nearly parallel. */
const PARALLEL = 0.25;
const RESOLVED = 1e-6;
/** Samples below this have lost digits to underflow. */
const UNDERFLOW = 1e-300;

const checkOptions = /* @__PURE__ */ optionsChecker("cellSubdivision", {
  maxCells: /* @__PURE__ */ wholeNumber(1),
});

/** A polynomial or a callback that is 0 at all the first samples is taken to vanish; any other formula may just be tiny. */
const mayUnderflow = ({ enclose, degrees }: PlaneFunction): boolean =>
  enclose !== undefined && degrees[0] + degrees[1] === Infinity;

/** All that is in a fitted cell, or `undefined` if it has to be split. */
function settle(f: CellFit, g: CellFit, cell: Rectangle, size: number): readonly Finding[] | undefined {
  const bound = lipschitzBound(f, g);
  if (bound < 0) return [];
  let found = bound <= CONTRACTS ? contract(f, g, cell, bound) : undefined;
  const lengths = Math.hypot(f.c[1], f.c[f.n]) * Math.hypot(g.c[1], g.c[g.n]);
  const parallel = size < SMALL_CELL || Math.abs(determinantOf(f, g)) <= PARALLEL * lengths;
  if (!found && parallel && f.tail <= RESOLVED * f.size && g.tail <= RESOLVED * g.size)
    found = restrictToCurve(f, g, cell, size < SMALL_CELL);
  if (found || !(size < LEAST_CELL || isAtResolution(cell) || (f.isNoise() && g.isNoise()))) return found;
  return [{ kind: "blob", box: cell, points: [centerOf(cell)] }];
}

/**
 * The default search of `intersect`. It fits both functions afresh on each cell, and then drops the cell, contracts it to
 * its one zero, follows one curve through it, or splits it in four. Its steps are cells.
 */
export function cellSubdivision(options: SubdivisionOptions = {}): PlaneSearch {
  checkOptions(options);
  const { maxCells = 200_000 } = options;
  return {
    id: "cell-subdivision",
    stage: planeSearchStage,
    summary: "Subdivision with Chebyshev fits; finds tangencies and shared curves too.",
    run(problem, context) {
      const { box, parts = [box] } = problem;
      const degree = Math.min(FIT_DEGREE, Math.max(1, ...problem.f.degrees, ...problem.g.degrees));
      const [f, g] = [new CellFit(problem.f, degree), new CellFit(problem.g, degree)];
      const [queue, found, unresolved]: [Rectangle[], Finding[], Rectangle[]] = [[...parts], [], []];
      const vanishes = [false, false];
      let done = 0;
      for (; done < queue.length && done < maxCells; done++) {
        const cell = queue[done];
        context.step();
        if (done % 256 === 255) context.progress(done, Math.min(queue.length, maxCells));
        f.fit(cell);
        if (f.excludes()) continue;
        g.fit(cell);
        if (g.excludes()) continue;
        const size = relativeSize(cell, box);
        if (done === 0 && size === 1)
          [f, g].forEach((fit, k) => (vanishes[k] = fit.size === 0 && !mayUnderflow(fit.source)));
        // Zero by underflow cannot be told from zero.
        if (
          size > LEAST_CELL &&
          ((f.scale < UNDERFLOW && !vanishes[0]) || (g.scale < UNDERFLOW && !vanishes[1]))
        ) {
          if (size > SMALL_CELL && (f.size > 0 || g.size > 0)) pushQuarters(queue, cell);
          else unresolved.push(cell);
          continue;
        }
        const settled = settle(f, g, cell, size);
        if (settled) found.push(...settled);
        else pushQuarters(queue, cell);
      }
      if (done < queue.length) context.note(`the budget of ${maxCells} cells ran out`);
      return { found, unresolved: unresolved.concat(queue.slice(done)) };
    },
  };
}
