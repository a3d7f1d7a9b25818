// The zeros of a real formula on an interval. The zeros of its guards cut the interval into stretches on which it is
// undefined or analytic. The factors are searched on each, and the cuts are examined one by one.
import { bigCompare, bigDiscAt, bigFromDouble, type BigDisc, type Interval } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import { branchesOf, type Branch, type Reading } from "../analytic/branches.ts";
import { Factor } from "../analytic/function.ts";
import { Graph, isZeroForm, type Form, type Node } from "../analytic/graph.ts";
import type { RealProgram } from "../program/program.ts";
import type { Formula } from "../tree.ts";
import { log2Size } from "./cluster.ts";
import { grouped, type Group, type Member } from "./groups.ts";
import { comparePlaces, fixedPlace, placeText, type Place } from "./places.ts";
import { signOfForm, vanishesAt } from "./points.ts";
import { Allowance, NotIsolated, searchZeros } from "./search.ts";
import { approachOf, middleOf, stretchBetween, type End } from "./stretch.ts";
import { sweep, type SweptZero } from "./sweep.ts";

/** An end of an interval. Its place is made only if doubles leave a doubt there. */
export interface Bound extends Interval {
  readonly place: () => Place;
}

/** A real formula in one variable on a closed interval. */
export interface LineTask {
  readonly formula: Formula;
  readonly program: RealProgram;
  readonly ends: readonly [Bound, Bound];
  readonly reading: Exclude<Reading, "complex">;
  /** The budget of the fast pass. */
  readonly maxCells: number;
}

/** A zero that doubles left in doubt. One at a cut need not be one of an analytic function. */
export interface LineZero extends Group {
  readonly atCut: boolean;
}

type Ends = readonly [End, End];

/** The order at a cut is read off within 2^-this of it, relative to its modulus. */
const ORDER_BITS = 80;

/** These have no zero between cuts. */
const neverVanishes = (node: Node): boolean =>
  node.kind === "call" && (node.name === "exp" || node.name === "sqrt");

class Stretches {
  readonly zeros: LineZero[] = [];
  /** For each cut, the forms that hold beside it, each with its side. */
  private readonly cuts = new Map<End, [Form, number][]>();
  private readonly graph = new Graph();
  private readonly first: Branch;
  /** At a cut, a vanishing numerator must not hide a vanishing denominator. */
  private readonly strict: Branch;
  private readonly allowance: Allowance;

  constructor({ formula, reading }: LineTask, context: Context) {
    this.first = branchesOf(formula.tree, formula.variables, reading, this.graph);
    this.strict = branchesOf(formula.tree, formula.variables, "strict", this.graph);
    this.allowance = new Allowance(context);
  }

  private membersOf({ factors }: Form, ends: Ends, sign: number): Member[] {
    return [...factors].flatMap(([node, n]) => {
      if (n * sign < 0 || neverVanishes(node)) return [];
      const f = new Factor(node);
      return searchZeros(f, stretchBetween(ends, f), this.allowance).map((zero): Member => [zero, n]);
    });
  }

  /** The end at which a place lies; else whether it lies between them. */
  private locate(place: Place, ends: Ends): End | boolean {
    const sides = ends.map((end) => comparePlaces(place, end.place));
    return sides.includes(0) ? ends[sides.indexOf(0)] : sides[0] > sides[1];
  }

  private cutAt(end: End): End {
    end.isCut = true;
    if (!this.cuts.has(end)) this.cuts.set(end, []);
    return end;
  }

  private solveValue(form: Form, ends: Ends): void {
    if (isZeroForm(form)) {
      const [from, to] = ends.map(({ place }) => placeText(place.disc));
      throw new NotIsolated(`between ${from} and ${to}`);
    }
    ends.forEach((end, k) => this.cuts.get(end)?.push([form, 1 - 2 * k]));
    const members = this.membersOf(form, ends, 1);
    if (members.length === 0) return;
    for (const group of grouped(members.concat(this.membersOf(form, ends, -1)))) {
      const where = group.multiplicity > 0 && this.locate(group.place, ends);
      if (where === true || (where && !where.isCut)) this.zeros.push(Object.assign(group, { atCut: false }));
    }
  }

  solve(ends: Ends, branch = this.first): void {
    if (branch.kind === "undefined") return;
    if (branch.kind === "value") {
      this.solveValue(branch.form, ends);
      return;
    }
    const points = [ends[0]];
    for (const { place } of grouped(this.membersOf(branch.form, ends, 0))) {
      const where = this.locate(place, ends);
      if (where === true) points.push(this.cutAt({ place, isCut: true }));
      else if (where) this.cutAt(where);
    }
    points.forEach((from, k) => {
      const to = points.at(k + 1) ?? ends[1];
      const sign = signOfForm(branch.form, [fixedPlace(middleOf(from.place.disc, to.place.disc))]);
      if (!Number.isNaN(sign)) this.solve([from, to], branch.given(sign + 0));
    });
  }

  /** A cut is a zero if the formula is defined and 0 there. Its multiplicity is the least order on either side. */
  examineCuts(): void {
    for (const [{ place }, sides] of this.cuts) {
      this.allowance.context.step();
      if (!vanishesAt(this.strict, [place])) continue;
      const level =
        (place.disc.re.mantissa === 0n ? 0 : Math.min(0, Math.floor(log2Size(place.disc)))) - ORDER_BITS;
      const orders = sides.map(([form, side]) => {
        const f = new Factor(this.graph.nodeOf({ ...form, scale: { numerator: 1n, denominator: 1n } }));
        return approachOf(f, place, side).approach.order(level);
      });
      const multiplicity = orders.length > 0 ? Math.max(1, Math.min(...orders)) : 1;
      this.zeros.push({
        get disc() {
          return place.disc;
        },
        place,
        multiplicity,
        atCut: true,
      });
    }
  }
}

/** A double as a disc. */
export const discAtDouble = (x: number): BigDisc => bigDiscAt(bigFromDouble(x));

/** All zeros of a formula on an interval: those that doubles prove, and the others. */
export function isolateOnLine(task: LineTask, context: Context): { swept: SweptZero[]; others: LineZero[] } {
  const [from, to] = task.ends;
  const { zeros: swept, doubtful } = sweep(task.program, task.ends, task.maxCells, context);
  if (doubtful.length === 0) return { swept, others: [] };
  context.note(`doubles left ${doubtful.length} of its spans in doubt`);
  const stretches = new Stretches(task, context);
  for (const { lo, hi } of doubtful) {
    const left = lo <= from.hi ? from.place() : fixedPlace(discAtDouble(lo));
    const right = hi >= to.lo ? to.place() : fixedPlace(discAtDouble(hi));
    if (comparePlaces(left, right) < 0)
      stretches.solve([
        { place: left, isCut: false },
        { place: right, isCut: false },
      ]);
  }
  stretches.examineCuts();
  return { swept, others: stretches.zeros.sort((a, b) => bigCompare(a.disc.re, b.disc.re)) };
}
