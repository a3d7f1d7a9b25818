// The zeros of a formula in an open disc. For each factor, the winding number along the edge proves their count, and
// a fit in doubles suggests where they are. If its suggestions do not all prove out, the disc is subdivided.
import type { Complex } from "@rootsmith/core-linalg";
import {
  bigDiscAt,
  bigDiscGreatestModulus,
  bigDiscMultiply,
  bigDiscSubtract,
  bigDiscWiden,
  bigDiscsDisjoint,
  bigFromDouble,
  bigNegate,
  bigSign,
  BIG_ZERO,
  type BigFloat,
} from "@rootsmith/interval";
import {
  quickAdd,
  quickDisc,
  quickExp,
  quickFromBig,
  quickLeast,
  quickMost,
  quickMultiply,
  rescaled,
  type QuickDisc,
} from "@rootsmith/interval/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { QUICK_BALLS, QUICK_BITS } from "../analytic/balls.ts";
import { branchesOf } from "../analytic/branches.ts";
import { Factor } from "../analytic/function.ts";
import { Graph, isZeroForm, treeOf, type Node } from "../analytic/graph.ts";
import { compileComplex } from "../complex-values.ts";
import { isEntire } from "../shape.ts";
import type { Formula } from "../tree.ts";
import { Zero, log2Size, resolved } from "./cluster.ts";
import { grouped, type Group, type Member } from "./groups.ts";
import { centreOf, gapBetween, placeText, toldFromZero, type Place } from "./places.ts";
import { Allowance, NotIsolated, searchZeros, type Region } from "./search.ts";

/** A circle whose centre and radius are known to any precision. */
export interface ExactCircle {
  readonly centre: Place;
  readonly radius: Place;
}

/** Gives points near the zeros of a function in the disc. They need not be right. */
export type Suggest = (f: (z: Complex) => Complex) => readonly Complex[];

/** The formula may have a branch point, a cut or an essential singularity in the disc. */
export class NotAnalytic extends RootsmithError {
  constructor(where: string) {
    super("no-convergence", `The formula cannot be proved analytic ${where}.`);
  }
}

/** A function that needs more arcs than this varies too much for one fit. */
const [FIRST_ARCS, MOST_ARCS] = [16, 1500];
/** A cell this many halvings below the radius that is still not analytic holds a singularity. */
const SINGULAR_DEPTH = 48;

/** −1 inside the circle, 1 outside, and 0 if the place is not told from it at the cap. */
export function sideOfCircle(place: Place, { centre, radius }: ExactCircle): number {
  const [gap, reach] = [gapBetween(place.disc, centre.disc), quickFromBig(radius.disc)];
  const distance = rescaled(gap, reach.exponent);
  if (quickMost(distance) < quickLeast(reach)) return -1;
  const excess = toldFromZero([place, centre, radius], () => {
    const bits =
      64 +
      Math.min(
        Math.max(...[place, centre, radius].map((p) => (p.bits < Infinity ? p.bits : p.cap()))),
        2 ** 16,
      );
    const offset = bigDiscSubtract(place.disc, centre.disc, bits);
    const square = bigDiscMultiply(offset, { ...offset, im: bigNegate(offset.im) }, bits);
    return bigDiscSubtract(square, bigDiscMultiply(radius.disc, radius.disc, bits), bits);
  });
  return bigSign(excess?.re ?? BIG_ZERO);
}

/** The winding number of f along the circle, from arcs on each of which its values stay within 45° of one direction. */
function windingNumber(f: Factor, circle: ExactCircle, context: Context): number | undefined {
  const [centre, radius] = [quickFromBig(circle.centre.disc), quickFromBig(circle.radius.disc)];
  const values: QuickDisc[] = [];
  let count = 0;
  const cover = (from: number, length: number): boolean => {
    if (++count > MOST_ARCS) return false;
    const arc = quickExp(
      quickDisc(0, 2 * Math.PI * (from + length / 2), Math.PI * length + 1e-14),
    ) as QuickDisc;
    const value = f.series(QUICK_BALLS, quickAdd(centre, quickMultiply(radius, arc)), 0)?.[0];
    // The radius is then below 0.7 of the centre's modulus.
    if (value && quickLeast(value) > 0.43 * value.radius) return values.push(value) > 0;
    return length > 2 ** -24 && cover(from, length / 2) && cover(from + length / 2, length / 2);
  };
  for (let k = 0; k < FIRST_ARCS; k++) if (!cover(k / FIRST_ARCS, 1 / FIRST_ARCS)) return undefined;
  context.step(count);
  // Neighbours share a value, so their centres are less than 90° apart. Count the crossings of the positive axis.
  return values.reduce((turns, b, k) => {
    const a = values.at(k - 1) as QuickDisc;
    return a.re > 0 && b.re > 0 ? turns + Number(b.im >= 0) - Number(a.im >= 0) : turns;
  }, 0);
}

/** The zeros of a factor that is analytic on the disc, if the suggestions prove to be all of them. */
function accepted(
  f: Factor,
  formula: Formula,
  circle: ExactCircle,
  suggest: Suggest,
  context: Context,
): Zero[] | undefined {
  const count = windingNumber(f, circle, context);
  if (!count) return count === 0 ? [] : undefined;
  const compiled = compileComplex(formula);
  const room = log2Size(circle.radius.disc) - 12;
  // A part at the level of rounding is most likely 0, from where the proof is quickest.
  const part = (x: number): BigFloat => bigFromDouble(Math.abs(x) < 2 ** (room - 32) ? 0 : x);
  const zeros: Zero[] = [];
  for (const { re, im } of suggest((z) => compiled([z]))) {
    context.checkTime();
    const zero = resolved({ f, real: false }, bigDiscAt(part(re), part(im)), 1, QUICK_BITS, room);
    const isNew = zero instanceof Zero && zeros.every(({ disc }) => bigDiscsDisjoint(disc, zero.disc));
    if (isNew && sideOfCircle(zero, circle) < 0) zeros.push(zero);
  }
  return zeros.length === count ? zeros : undefined;
}

function regionOf(circle: ExactCircle): Region {
  const hull = bigDiscWiden(circle.centre.disc, bigDiscGreatestModulus(circle.radius.disc));
  // The radius of the hull has few bits, and cells near the edge need more.
  const reach = quickAdd(
    quickFromBig(circle.radius.disc),
    quickFromBig({ ...circle.centre.disc, re: BIG_ZERO, im: BIG_ZERO }),
  );
  const atZero = quickDisc(0, 0, quickMost(reach), reach.exponent);
  const finest = log2Size(circle.radius.disc) - SINGULAR_DEPTH;
  return {
    real: false,
    hull,
    meets: ({ disc }) => quickLeast(quickAdd(gapBetween(disc, centreOf(hull)), atZero)) === 0,
    isAtSingularity: () => false,
    settles({ disc, level }) {
      if (level < finest) throw new NotAnalytic(`near z = ${placeText(disc)}`);
      return false;
    },
  };
}

/** The zeros of a formula in a disc, with some on and beyond its edge. Poles and removable points are allowed for. */
export function isolateInDisc(
  formula: Formula,
  circle: ExactCircle,
  suggest: Suggest,
  context: Context,
): Group[] {
  const branch = branchesOf(formula.tree, formula.variables, "complex", new Graph());
  if (branch.kind === "undefined")
    throw new RootsmithError("invalid-input", "The formula has no value anywhere.");
  if (isZeroForm(branch.form)) throw new NotIsolated("anywhere");
  const allowance = new Allowance(context);
  const region = regionOf(circle);
  const zerosOf = (node: Node): Zero[] => {
    const f = new Factor(node);
    const own = { ...formula, tree: treeOf(node, formula.variables) };
    const entire = isEntire(own.tree);
    if (entire && node.kind === "call" && node.name === "exp") return [];
    const isAnalytic = entire || f.series(QUICK_BALLS, quickFromBig(region.hull), 0) !== undefined;
    return (
      (isAnalytic ? accepted(f, own, circle, suggest, context) : undefined) ??
      searchZeros(f, region, allowance)
    );
  };
  // A fit is accepted only if no zero is on the edge, so the zeros there are known of all factors.
  const members = [...branch.form.factors].flatMap(([node, n]) =>
    zerosOf(node).map((zero): Member => [zero, n]),
  );
  return grouped(members).filter(({ multiplicity }) => multiplicity > 0);
}
