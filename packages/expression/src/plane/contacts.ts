// The common zeros of two formulas where doubles leave doubt. Where one curve is a graph, they are the zeros of the
// other formula along it, which is a problem in one variable.
import { bigAdd, bigSubtract, bigToDouble, type BigDisc } from "@rootsmith/interval";
import { quickLeast } from "@rootsmith/interval/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { QUICK_BITS, atPrecision, nextPrecision } from "../analytic/balls.ts";
import { isZeroForm, treeOf, type Node } from "../analytic/graph.ts";
import { compileReal } from "../real.ts";
import { grouped, type Member } from "../zeros/groups.ts";
import { discAtDouble } from "../zeros/line.ts";
import { LEAST_CAP, MOST_BITS, fixedPlace, sharpenTo } from "../zeros/places.ts";
import { Allowance, searchZeros } from "../zeros/search.ts";
import { stretchBetween, type End } from "../zeros/stretch.ts";
import type { PlaneFormula, Rectangle } from "./formula.ts";
import { OnCurve, type Arc } from "./on-curve.ts";

/** A rectangle that is proved to hold a common zero of this multiplicity, about its nearest doubles. */
export interface Contact {
  readonly point: readonly [number, number];
  readonly box: Rectangle;
  readonly multiplicity: number;
  /** Whether it is proved to be a simple zero of smooth functions. */
  readonly simple: boolean;
}

/** The coordinates of a contact are computed in this many bits. */
export const POINT_BITS = 128;
/** A rectangle grows by up to these multiples of its sides, so that the curve leaves it through its ends. */
const GROWTHS = [0.5, 2, 8];
const BISECTIONS = 60;

export function contactAt(x: BigDisc, y: BigDisc, multiplicity: number, simple: boolean): Contact {
  const side = ({ re, radius }: BigDisc): [number, number] => [
    bigToDouble(bigSubtract(re, radius, 64, "down"), "down"),
    bigToDouble(bigAdd(re, radius, 64, "up"), "up"),
  ];
  const box: Rectangle = [...side(x), ...side(y)];
  const nearest = ({ re }: BigDisc, k: number): number =>
    box[k] <= 0 && box[k + 1] >= 0 ? 0 : bigToDouble(re);
  return { point: [nearest(x, 0), nearest(y, 2)], box, multiplicity, simple };
}

const oriented = (along: number, s: readonly number[], t: readonly number[]): Rectangle =>
  along === 0 ? [s[0], s[1], t[0], t[1]] : [t[0], t[1], s[0], s[1]];

/** The one factor of f that vanishes on and across from a rectangle, if its zeros there are one graph. */
function arcOf(
  f: PlaneFormula,
  box: Rectangle,
  along: number,
  growth: number,
): { arc: Arc; power: number; wide: Rectangle } | undefined {
  const s = box.slice(2 * along, 2 * along + 2);
  const [bottom, top] = box.slice(2 - 2 * along);
  const [lo, hi] = [bottom - growth * (top - bottom), top + growth * (top - bottom)];
  const wide = oriented(along, s, [lo, hi]);
  const form = f.formOn(wide);
  const factors = form && !isZeroForm(form) ? f.vanishing(form, wide) : [];
  if (factors.length !== 1) return undefined;
  const [[guide, power]] = factors;
  const [least, most] = f.enclose(guide, wide, true).subarray(4 - 2 * along);
  const [below, above] = [lo, hi].map((t) => f.signOf(guide, oriented(along, s, [t, t])));
  if (!(least > 0 || most < 0) || below * above >= 0) return undefined;
  const { variables } = f.formula;
  const value = compileReal({ ...f.formula, tree: treeOf(guide, variables) }, variables);
  const roughly = (at: number): number => {
    let [a, b] = [lo, hi];
    for (let count = 0; count < BISECTIONS; count++) {
      const t = a / 2 + b / 2;
      if (value(along === 0 ? [at, t] : [t, at]) * below > 0) a = t;
      else b = t;
    }
    return a;
  };
  return { arc: { guide, along, lo, hi, roughly }, power, wide };
}

/** One curve as a graph, and the factors of the other formula along it; none if that is 0 everywhere. */
interface Restriction {
  readonly arc: Arc;
  readonly others: readonly (readonly [Node, number])[] | undefined;
}

function restrictionOf(pair: readonly PlaneFormula[], box: Rectangle): Restriction | undefined {
  for (const growth of GROWTHS) {
    for (const [k, along] of [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ]) {
      const found = arcOf(pair[k], box, along, growth);
      const form = found && pair[1 - k].formOn(found.wide);
      if (!form) continue;
      const others = pair[1 - k]
        .vanishing(form, found.wide)
        .flatMap(([node, n]) =>
          pair[k].modulo(node, found.arc.guide).map(([rest, m]) => [rest, m * n * found.power] as const),
        );
      return { arc: found.arc, others: isZeroForm(form) ? undefined : others };
    }
  }
  return undefined;
}

/** Whether a factor is not told from 0, at the cap, at an arbitrary point of the arc. */
function vanishesAlong({ arc, others }: Restriction, box: Rectangle): boolean {
  const at = discAtDouble(0.5772 * box[2 * arc.along] + 0.4228 * box[2 * arc.along + 1]);
  const vanishes = ([node]: readonly [Node, number]): boolean => {
    if (node === arc.guide) return true;
    const h = new OnCurve(arc, node);
    const cap = LEAST_CAP + h.extraBits(at);
    for (let bits = QUICK_BITS; bits <= MOST_BITS; bits = nextPrecision(bits)) {
      const size = atPrecision(
        bits,
        (balls) => h.series(balls, balls.fromBig(at), 0)?.map((c) => quickLeast(balls.toQuick(c)))[0],
      );
      if (size !== 0 || bits >= cap) return size === 0;
    }
    return false;
  };
  return others?.some(vanishes) ?? true;
}

/** Whether both formulas vanish along one curve through a small rectangle; `undefined` if neither is a graph there. */
export function shareCurve(pair: readonly PlaneFormula[], box: Rectangle): boolean | undefined {
  const restriction = restrictionOf(pair, box);
  return restriction && vanishesAlong(restriction, box);
}

/** All common zeros in a rectangle, and perhaps some next to it; `undefined` unless a curve is a graph with isolated ones. */
export function contactsIn(
  pair: readonly PlaneFormula[],
  box: Rectangle,
  allowance: Allowance,
): Contact[] | undefined {
  const restriction = restrictionOf(pair, box);
  if (!restriction?.others || vanishesAlong(restriction, box)) return undefined;
  const { arc, others } = restriction;
  const end = (k: number): End => ({ place: fixedPlace(discAtDouble(box[2 * arc.along + k])), isCut: false });
  const members = others.flatMap(([node, n]) =>
    searchZeros(new OnCurve(arc, node), stretchBetween([end(0), end(1)]), allowance).map((zero): Member => [
      zero,
      n,
    ]),
  );
  return grouped(members).flatMap((group) => {
    sharpenTo(group.place, POINT_BITS);
    const { disc, multiplicity } = group;
    const t = atPrecision(
      POINT_BITS,
      (balls) => new OnCurve(arc, arc.guide).height(balls, balls.fromBig(disc))?.map(balls.toBig)[0],
    );
    if (!t) throw new RootsmithError("no-convergence", "A contact has no enclosure across its curve.");
    return arc.along === 0
      ? contactAt(disc, t, multiplicity, multiplicity === 1)
      : contactAt(t, disc, multiplicity, multiplicity === 1);
  });
}

/** The budget of all work on the contacts of one call. */
export const contactAllowance = (context: Context): Allowance => new Allowance(context, 1 / 2);
