import type { PolynomialInput } from "@rootsmith/polynomial";
import type { Root } from "@rootsmith/root-iteration";
import { readInput } from "@rootsmith/root-iteration/internal";
import { createContext, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker } from "@rootsmith/strategy/internal";
import { Solver } from "../enclose/solver.ts";
import { rootsMethod, type SolverOptions } from "../solve.ts";
import { readBox, toleranceSchema, type Box, type Tolerance } from "./box.ts";
import {
  heightOver,
  quickSide,
  readEdges,
  type CountRegion,
  type Curve,
  type Edge,
  type Side,
} from "./edges.ts";
import { exclusionTest } from "./exclusion.ts";
import { sidesOf, type Sides } from "./sides.ts";

/** The options of {@link countRoots}. `method` and `stages` are those of `roots`. */
export interface CountOptions extends SolverOptions {
  /** Makes the question one about every polynomial whose coefficients lie within this share of those given. */
  readonly tolerance?: Tolerance | undefined;
}

/** Numbers of roots, with multiplicity. They add up to the degree. */
export interface RootCounts {
  inside: number;
  boundary: number;
  outside: number;
  /** With a tolerance: those that are not shown to keep their place in every member of the box. Else 0. */
  undecided: number;
}

/** The result of {@link countRoots}. */
export interface CountResult extends RootCounts {
  trace: TraceEntry[];
}

/** With a tolerance, so many curves at most are tried for each edge, beyond the edge itself. */
const MOST_CURVES = 24;

const checkOptions = /* @__PURE__ */ callOptionsChecker("countRoots", {
  tolerance: /* @__PURE__ */ toleranceSchema(),
});

/** `undefined` stands for a side that is not known. */
export function tally(
  roots: readonly Root[],
  edges: readonly Edge[],
  sides: readonly (readonly (Side | undefined)[])[],
): RootCounts {
  const counts = { inside: 0, boundary: 0, outside: 0, undecided: 0 };
  roots.forEach(({ multiplicity }, i) => {
    let [outside, open, on] = [false, false, false];
    for (let e = 0; e < edges.length; e++) {
      outside ||= sides[e][i] === -edges[e].inward;
      open ||= sides[e][i] === undefined;
      on ||= sides[e][i] === 0;
    }
    counts[outside ? "outside" : open ? "undecided" : on ? "boundary" : "inside"] += multiplicity;
  });
  return counts;
}

/** The curve that lies `height` beyond this one. */
function parallel({ kind, origin, unit }: Curve, height: number): Curve {
  if (kind === "circle") return { kind, origin, unit: { re: unit.re + height, im: 0 } };
  const share = height / Math.hypot(unit.re, unit.im);
  return { kind, unit, origin: { re: origin.re + share * unit.re, im: origin.im + share * unit.im } };
}

/** The sides that the roots keep throughout the box: those of roots that an uncrossed curve parts from the edge. */
function keptSides(
  box: Box,
  edges: readonly Edge[],
  { roots, sides }: Sides,
  solver: Solver,
): (Side | undefined)[][] {
  const test = exclusionTest(box, solver.context);
  // A coefficient that is 0 stays so, and with it a root at 0.
  const isFixed = ({ re, im, radius }: Root): boolean => re === 0 && im === 0 && radius === 0;
  return edges.map((edge, e) => {
    if (!sides[e].includes(0) && test(edge).excluded) return [...sides[e]];
    const kept = roots.map((root, i) => (isFixed(root) ? sides[e][i] : undefined));
    const keepBehind = (curve: Curve, behind: Side): void => {
      const parted = roots.flatMap((root, i) =>
        kept[i] === undefined && quickSide(curve, root) === behind ? [i] : [],
      );
      if (parted.length > 0 && test(curve).excluded) for (const i of parted) kept[i] = sides[e][i];
    };
    const heights = roots.map((root) => heightOver(edge, root));
    for (const side of [-1, 1] as const) {
      const levels = [
        0,
        ...new Set(heights.filter((height, i) => sides[e][i] === side && height * side > 0)),
      ].sort((a, b) => side * (a - b));
      for (let k = 1; k < levels.length && k <= MOST_CURVES / 3; k++)
        keepBehind(parallel(edge, (levels[k - 1] + levels[k]) / 2), side);
    }
    const open = roots.flatMap((root, i) =>
      kept[i] === undefined && quickSide(edge, root) ? [{ root, radius: Math.abs(heights[i]) }] : [],
    );
    for (const { root, radius } of open.slice(0, MOST_CURVES / 3))
      keepBehind({ kind: "circle", origin: root, unit: { re: 0.99 * radius, im: 0 } }, -1);
    return kept;
  });
}

/**
 * How many roots lie inside a region, on its edge and outside it. The coefficients are taken as they stand, and the
 * answer is exact however near the edge a root lies. A list of regions stands for the part that they share.
 *
 * @example
 * countRoots("(z^7 - 1)(2z - 1)", { disc: { radius: 1 } }); // { inside: 1, boundary: 7, outside: 0, undecided: 0 }
 */
export function countRoots(
  polynomial: PolynomialInput,
  region: CountRegion | readonly CountRegion[],
  options: CountOptions = {},
): CountResult {
  checkOptions(options);
  const context = createContext(options);
  const solver = new Solver(rootsMethod("countRoots", options), context);
  const edges = readEdges(region);
  const p = readInput(polynomial, context);
  const box = readBox(polynomial, p, options.tolerance);
  const found = sidesOf(p, edges, solver);
  return {
    ...tally(found.roots, edges, box ? keptSides(box, edges, found, solver) : found.sides),
    trace: context.trace,
  };
}
