import { optionsChecker } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import {
  planeSearchStage,
  type Finding,
  type PlaneFunction,
  type PlaneSearch,
  type Rectangle,
} from "../problem.ts";
import { isBlind } from "../proof/enclosure.ts";
import {
  centerOf,
  connectedGroups,
  isAtResolution,
  localSize,
  pushQuarters,
  relativeSize,
} from "../rectangles.ts";
import { CONTRACTS, contract, determinantOf, lipschitzBound } from "./contract.ts";
import { CellFit, FIT_DEGREE } from "./fit.ts";
import { SMALL_CELL, restrictToCurve } from "./restrict.ts";
import { followRidge } from "./ridge.ts";

/** Options of {@link cellSubdivision}. */
export interface SubdivisionOptions {
  /** The budget. What is left after so many cells is reported as unresolved. Default: the call's `maxCells`, or 200,000. */
  readonly maxCells?: number | undefined;
}

/** The default budget. */
export const MOST_CELLS = 200_000;

/** Local sizes: at which no cell is split, and below which a crowd of so many cells is given up. */
const LEAST_CELL = 2 ** -40;
const CROWDED_CELL = 2 ** -14;
const CROWD = 200;
/** Larger cells are common in any problem, and cheaper to split than to search for a repeated factor. */
const RIDGE_CELL = 2 ** -4;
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

const bounds = /* @__PURE__ */ new Float64Array(6);

/** Whether intervals show that such a formula has no zero in a cell. They see that across a range that no fit resolves. */
function isApartFromZero(h: PlaneFunction, cell: Rectangle): boolean {
  if (!mayUnderflow(h)) return false;
  h.enclose?.(cell, true, bounds);
  return bounds[0] > 0 || bounds[1] < 0 || (isBlind(bounds) && h.exact?.misses(cell) === true);
}

const isResolved = ({ tail, size }: CellFit): boolean => tail <= RESOLVED * size;
const blob = (cell: Rectangle): Finding => ({ kind: "blob", box: cell, points: [centerOf(cell)] });

/** All that is in a fitted cell, or `undefined` if it has to be split. */
function settle(f: CellFit, g: CellFit, cell: Rectangle, size: number): readonly Finding[] | undefined {
  const bound = lipschitzBound(f, g);
  if (bound < 0) return [];
  let found = bound <= CONTRACTS ? contract(f, g, cell, bound) : undefined;
  const lengths = Math.hypot(f.c[1], f.c[f.n]) * Math.hypot(g.c[1], g.c[g.n]);
  const parallel = size < SMALL_CELL || Math.abs(determinantOf(f, g)) <= PARALLEL * lengths;
  if (!found && parallel && isResolved(f) && isResolved(g))
    found = restrictToCurve(f, g, cell, size) ?? (size < RIDGE_CELL ? followRidge(f, g, cell) : undefined);
  if (found || !(size < LEAST_CELL || isAtResolution(cell) || (f.isNoise() && g.isNoise()))) return found;
  return [blob(cell)];
}

/**
 * Where singular curves touch, the cells between their branches multiply as they shrink. Such a crowd is one undecided
 * place. The other cells are split.
 */
function thinOut(cells: readonly Rectangle[], box: Rectangle, queue: Rectangle[], found: Finding[]): void {
  for (const group of connectedGroups(cells, box)) {
    for (const k of group) {
      if (group.length > CROWD) found.push(blob(cells[k]));
      else pushQuarters(queue, cells[k]);
    }
  }
}

/**
 * The default search of `intersect`. It fits both functions afresh on each cell, and then drops the cell, contracts it to
 * its one zero, follows one curve through it, or splits it in four. Its steps are cells.
 */
export function cellSubdivision(options: SubdivisionOptions = {}): PlaneSearch {
  checkOptions(options);
  return {
    id: "cell-subdivision",
    stage: planeSearchStage,
    summary: "Subdivision with Chebyshev fits; finds tangencies and shared curves too.",
    settings: options,
    run(problem, context) {
      const maxCells = options.maxCells ?? problem.maxCells ?? MOST_CELLS;
      const { box, parts = [box] } = problem;
      const degree = Math.min(FIT_DEGREE, Math.max(1, ...problem.f.degrees, ...problem.g.degrees));
      const [f, g] = [new CellFit(problem.f, degree), new CellFit(problem.g, degree)];
      const [queue, found, unresolved]: [Rectangle[], Finding[], Rectangle[]] = [[...parts], [], []];
      let vanishes: boolean[] | undefined;
      const underflows = (): boolean => {
        const tiny = [f.scale < UNDERFLOW, g.scale < UNDERFLOW];
        if (!tiny.includes(true)) return false;
        vanishes ??= [problem.f, problem.g].map((h) => {
          const whole = new CellFit(h, degree);
          whole.fit(box);
          return whole.size === 0 && !mayUnderflow(h);
        });
        return vanishes.some((isZero, k) => tiny[k] && !isZero);
      };
      // Tiny cells wait until the queue is empty, so that crowds of them show.
      const waiting: Rectangle[] = [];
      let done = 0;
      for (; done < maxCells; done++) {
        if (done === queue.length) thinOut(waiting.splice(0), box, queue, found);
        if (done === queue.length) break;
        const cell = queue[done];
        context.step();
        if (done % 256 === 255) context.progress(done, Math.min(queue.length, maxCells));
        f.fit(cell);
        if (cell === box) f.checkAliasing(cell);
        if (f.excludes()) continue;
        g.fit(cell);
        if (cell === box) g.checkAliasing(cell);
        if (g.excludes()) continue;
        if (isApartFromZero(problem.f, cell) || isApartFromZero(problem.g, cell)) continue;
        const size = localSize(cell, box);
        if (!f.isFinite || !g.isFinite) {
          if (size < LEAST_CELL || isAtResolution(cell)) unresolved.push(cell);
          else pushQuarters(queue, cell);
          continue;
        }
        // Zero by underflow cannot be told from zero.
        if (size > LEAST_CELL && underflows()) {
          if (relativeSize(cell, box) > SMALL_CELL && (f.size > 0 || g.size > 0)) pushQuarters(queue, cell);
          else unresolved.push(cell);
          continue;
        }
        const settled = settle(f, g, cell, size);
        if (settled) found.push(...settled);
        else if (size < CROWDED_CELL && isResolved(f) && isResolved(g)) waiting.push(cell);
        else pushQuarters(queue, cell);
      }
      const left = queue.slice(done).concat(waiting);
      if (left.length > 0) context.note(`the budget of ${maxCells} cells ran out`);
      return { found, unresolved: unresolved.concat(left), cutShort: left.length > 0 };
    },
  };
}
