// On which side of each edge each root lies, exactly. The proved discs decide nearly all. The number of roots on an
// edge comes from exact arithmetic, and the others leave it as their discs shrink, so sharpening ends.
import { bigMagnitude, type GaussianRational } from "@rootsmith/interval";
import {
  gcdExact,
  integerPolynomial,
  type CheckedPolynomial,
  type IntegerPolynomial,
} from "@rootsmith/polynomial";
import { checkedIntegers, composeFraction, conjugateExact } from "@rootsmith/polynomial/internal";
import type { Root } from "@rootsmith/root-iteration";
import {
  bigDiscOf,
  DIGIT_LADDER,
  equalBits,
  logDistance,
  preciseRoot,
  precisionFor,
  findOverlaps,
} from "@rootsmith/root-iteration/internal";
import { outOfDigits, type Solver } from "../enclose/solver.ts";
import {
  exactEdge,
  inOwnVariable,
  LEFT_HALF_PLANE,
  preciseSide,
  quickSide,
  UNIT_DISC,
  type Edge,
  type Side,
} from "./edges.ts";

/** The distinct roots, and for each edge the side of each. */
export interface Sides {
  readonly roots: readonly Root[];
  readonly sides: readonly (readonly Side[])[];
}

/** If a small disc meets the edge, the mirror image of its root lies within this many radii of its centre. */
const MIRROR_REACH = 8;
/** On the circle that holds for radii up to this. */
const LARGEST_RADIUS = 1 / 16;
const LEVELS = [undefined, ...DIGIT_LADDER];

/** p in the edge's own variable, times a constant. */
function alongEdge(
  p: IntegerPolynomial,
  { origin, unit }: { origin: GaussianRational; unit: GaussianRational },
  solver: Solver,
): IntegerPolynomial {
  const parts = [origin.re, unit.re, origin.im, unit.im];
  const scale = parts.reduce((product, { denominator }) => product * denominator, 1n);
  const [a, b, c, d] = parts.map(({ numerator, denominator }) => (numerator * scale) / denominator);
  if (a === 0n && c === 0n && b === scale && d === 0n) return p;
  return composeFraction(
    p,
    integerPolynomial([a, b], [c, d]),
    integerPolynomial([scale]),
    p.degree,
    solver.checkTime,
  );
}

/** The polynomial whose roots are the mirror images of those of p. */
function mirrored(kind: Edge["kind"], p: IntegerPolynomial): IntegerPolynomial {
  const { re, im } = conjugateExact(p);
  const reflect = (part: readonly bigint[]): bigint[] =>
    kind === "circle" ? part.toReversed() : part.map((c, k) => (k % 2 === 0 ? c : -c));
  return integerPolynomial(reflect(re), im && reflect(im));
}

/** Whether no other root can be the mirror image of one of `near`. */
function areOwnImages(near: readonly Root[], roots: readonly Root[], kind: Edge["kind"]): boolean {
  if (kind === "circle" && near.some(({ radius = Infinity }) => radius > LARGEST_RADIUS)) return false;
  const reaches = roots.map(({ radius = Infinity }) => Math.min(MIRROR_REACH * radius, Number.MAX_VALUE));
  const crowded = new Set(
    findOverlaps(
      roots.map(({ re }) => re),
      roots.map(({ im }) => im),
      reaches,
    ).map((i) => roots[i]),
  );
  const discs = [...crowded].map(preciseRoot);
  const open = new Set(near);
  return discs.every(
    (own) =>
      !open.has(own.root) ||
      discs.every(
        (other) =>
          other === own || logDistance(own.center, own.root, other) > own.logRadius + Math.log2(MIRROR_REACH),
      ),
  );
}

/**
 * How many distinct roots lie on the edge. They are roots of the GCD of p and its mirror image, whose roots are
 * symmetric about the edge: one whose disc meets the edge, with no other near, is its own image.
 */
function countOnEdge(p: CheckedPolynomial, edge: Edge, solver: Solver): number | undefined {
  const exact = exactEdge(edge);
  if (!exact || p.constants) return undefined;
  const own = alongEdge(p.exact(), exact, solver);
  const { gcd } = gcdExact(own, mirrored(edge.kind, own), solver.checkTime);
  if (gcd.degree === 0) return 0;
  const symmetric = own === p.exact() && gcd.degree === p.degree ? p : checkedIntegers(gcd);
  const curve = edge.kind === "line" ? LEFT_HALF_PLANE : UNIT_DISC;
  for (const digits of LEVELS) {
    const roots = solver.roots(symmetric, digits);
    const precision = precisionFor(digits ?? DIGIT_LADDER[0]);
    const near = roots.filter(
      (root) => (quickSide(curve, root) ?? preciseSide(edge.kind, bigDiscOf(root), precision)) === undefined,
    );
    if (areOwnImages(near, roots, edge.kind)) return near.length;
  }
  throw outOfDigits("Which roots lie on the edge");
}

/** With an irrational constant no arithmetic is exact, and a root that stays on the edge to `equalBits` counts as on it. */
export function sidesOf(p: CheckedPolynomial, edges: readonly Edge[], solver: Solver): Sides {
  const counts = new Map<Edge, number | undefined>();
  const sidesAt = (
    edge: Edge,
    roots: readonly Root[],
    digits: number = DIGIT_LADDER[0],
  ): Side[] | undefined => {
    const quick = roots.map((root) => quickSide(edge, root));
    if (quick.every((side) => side !== undefined)) return quick;
    const precision = precisionFor(digits);
    const { at, numberBits } = inOwnVariable(edge, precision);
    const logFinest = -equalBits(Math.max(numberBits, p.constants?.numberBits ?? 0));
    let [open, finest] = [0, true];
    const sides = roots.map((root, i) => {
      const t = quick[i] ? undefined : at(root);
      const side = quick[i] ?? (t && preciseSide(edge.kind, t, precision));
      if (side !== undefined) return side;
      open++;
      finest &&= t !== undefined && bigMagnitude(t.radius) < logFinest + Math.max(0, bigMagnitude(t.im));
      return 0;
    });
    if (open === 0) return sides;
    if (!counts.has(edge)) counts.set(edge, countOnEdge(p, edge, solver));
    const count = counts.get(edge);
    return (count === undefined ? finest : open === count) ? sides : undefined;
  };
  for (const digits of LEVELS) {
    const roots = solver.roots(p, digits);
    const sides = edges.map((edge) => sidesAt(edge, roots, digits));
    if (sides.every((list) => list !== undefined)) return { roots, sides };
  }
  throw outOfDigits("The side of a root near the edge");
}
