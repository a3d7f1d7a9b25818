// All zeros of an analytic function in a region, by subdivision into segments or squares. A cell is done when it is
// proved to have no zero, or to lie in a disc whose zeros are all known. Each cell gets the order and the precision
// that it needs, so only doubtful places pay for them.
import {
  BIG_ZERO,
  bigAdd,
  bigDiscAt,
  bigDiscsDisjoint,
  bigScale,
  bigToDouble,
  type BigDisc,
  type BigFloat,
} from "@rootsmith/interval";
import {
  quickAdd,
  quickDisc,
  quickFromBig,
  quickInverse,
  quickMost,
  quickMultiply,
  rescaled,
} from "@rootsmith/interval/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { QUICK_BALLS, QUICK_BITS, lowerPrecision } from "../analytic/balls.ts";
import type { Analytic } from "../analytic/function.ts";
import { Zero, centred, liesIn, log2Most, log2Size, powerOfTwo, resolved, type Target } from "./cluster.ts";
import { holdsExactly, termsOn, type Terms } from "./pellet.ts";
import { LEAST_CAP, centreOf, gapBetween, placeText, raisedPrecision } from "./places.ts";

/** The segment or square whose half-width is 2^level, as the disc about it. */
export interface Cell {
  readonly disc: BigDisc;
  readonly level: number;
}

/** Where to search. */
export interface Region {
  /** Whether it is a part of the real line. */
  readonly real: boolean;
  /** A disc that holds it. */
  readonly hull: BigDisc;
  /** False only if the cell has no point of it. */
  meets(cell: Cell): boolean;
  /** Whether the cell is next to a known singularity. */
  isAtSingularity(cell: Cell): boolean;
  /** For a cell on which the function may not be analytic: whether it is done all the same. It may throw. */
  settles(cell: Cell): boolean;
}

/** The function cannot be told from 0 on a stretch. */
export class NotIsolated extends RootsmithError {
  constructor(where: string) {
    super(
      "invalid-input",
      `The function cannot be told from 0 ${where}, so its zeros there are not isolated. Leave that stretch out.`,
    );
  }
}

/** The work that a call may still do. It grows with each zero that is found. */
export class Allowance {
  readonly context: Context;
  private left: number;

  constructor(context: Context, share = 1) {
    this.context = context;
    this.left = share * BASE_WORK;
  }

  earn(): void {
    this.left += WORK_PER_ZERO;
  }

  spend(f: Analytic, near: BigDisc, order: number, bits: number): void {
    this.context.checkTime();
    const cost = bits === QUICK_BITS ? 1 : BIG_COST * (1 + (bits / 2000) ** 1.5);
    this.left -= (f.size + 8) * (2 + order + order ** 2 / 16) * cost;
    if (this.left > 0) return;
    throw new RootsmithError(
      "no-convergence",
      `The proof ran out of its budget near ${placeText(near)}, where the function varies too fast or its terms cancel too far. Search a smaller region.`,
    );
  }
}

/** In units of one operation on quick discs, of which one on big discs costs about BIG_COST. The base takes some seconds. */
const [BASE_WORK, WORK_PER_ZERO, BIG_COST] = [4e7, 2e4, 12];
const [LEAST_ORDER, MOST_ORDER] = [5, 80];
/** A bound above this share of the largest term spoils every test, and one below the second changes none. */
const [SPOILS, HARMLESS] = [1 / 16, 2 ** -12];
/** After so many splits in a row at which the remainder spoiled the tests, the order doubles. */
const PATIENCE = 6;
/** The zeros that part must lie within 2^-this of the disc that holds them, or closing in on them gains nothing. */
const CLOSE_IN_BITS = 5;
/** So many cells are enough to follow a singularity down. More show only that the plain enclosures are too wide. */
const MOST_PROBES = 4000;

/** What a cell hands to its parts. */
interface Effort {
  readonly order: number;
  readonly bits: number;
  readonly starved: number;
}

/** A disc `alone` whose `count` zeros all lie in `core`, and are dealt with. The doubles serve to find those nearby. */
interface Settled {
  readonly alone: BigDisc;
  readonly core: BigDisc;
  readonly count: number;
  readonly zero: Zero | undefined;
  readonly rough: readonly [number, number, number];
}

const roughly = ({ re, im, radius }: BigDisc): [number, number, number] => {
  const plain = rescaled(quickFromBig(bigDiscAt(re, im)), 0);
  return [plain.re, plain.im, bigToDouble(radius, "up") + 1e-15 * (Math.abs(plain.re) + Math.abs(plain.im))];
};

/** Those that the work on a cell can meet: it stays within 16 radii. */
function near(settled: readonly Settled[], { disc }: Cell): readonly Settled[] {
  if (settled.length === 0) return settled;
  const [x, y, r] = roughly(disc);
  return settled.filter(
    ({ rough }) => !(Math.max(Math.abs(rough[0] - x), Math.abs(rough[1] - y)) > 16 * r + 2 * rough[2]),
  );
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** How many zeros seem to be at or next to a cell, apart from all others; 0 if there seems to be no such group. */
function likelyCount({ coefficients: [c0, c1, c2], most, least, rest }: Terms): number {
  // Schröder: for (z − a)ᵏ, c₁²/(c₁² − 2c₀c₂) is k at every point, and a is k·c₀/c₁ away.
  const square = quickMultiply(c1, c1);
  const inverse = quickInverse(quickAdd(square, quickMultiply(quickDisc(-2), quickMultiply(c0, c2))));
  const estimate = inverse && rescaled(quickMultiply(square, inverse), 0);
  const k = Math.round(estimate?.re ?? 0);
  if (
    estimate &&
    k > 1 &&
    k < MOST_ORDER &&
    k * most[0] < least[1] &&
    quickMost({ ...estimate, re: estimate.re - k }) < 0.2
  )
    return k;
  return Math.max(
    0,
    least.findIndex((own, j) => j > 0 && own > 2 * (total(most.slice(j + 1)) + rest)),
  );
}

class Search {
  private readonly target: Target;
  private readonly region: Region;
  private readonly allowance: Allowance;

  constructor(f: Analytic, region: Region, allowance: Allowance) {
    this.target = { f, real: region.real };
    this.region = region;
    this.allowance = allowance;
  }

  cellAt(centre: BigDisc, level: number): Cell {
    const radius = this.region.real
      ? { mantissa: 1n, exponent: level }
      : { mantissa: 23n, exponent: level - 4 };
    return { disc: { re: centre.re, im: centre.im, radius }, level };
  }

  private partsOf({ disc, level }: Cell): Cell[] {
    const moved = (x: BigFloat): BigFloat[] =>
      [-1n, 1n].map((mantissa) => bigAdd(x, { mantissa, exponent: level - 1 }, Infinity));
    const ims = this.region.real ? [BIG_ZERO] : moved(disc.im);
    return moved(disc.re).flatMap((re) => ims.map((im) => this.cellAt(bigDiscAt(re, im), level - 1)));
  }

  /** The terms on twice the cell's disc, at a precision and an order that leave only its size in the way. */
  private expanded(cell: Cell, inherited: Effort): { terms?: Terms; effort: Effort } {
    const { f } = this.target;
    const centre = centreOf(cell.disc);
    let cap: number | undefined;
    for (let { order, bits } = inherited; ;) {
      this.allowance.spend(f, centre, order, bits);
      const terms = termsOn(f, centre, bigScale(cell.disc.radius, 1), order, bits);
      const effort = { order, bits, starved: inherited.starved };
      const mayRise = (): boolean =>
        bits < (cap ??= LEAST_CAP + f.extraBits(centre) + 2 * Math.max(0, log2Size(centre) - cell.level));
      if (typeof terms === "string") {
        const isBlurred = terms === "blurred" || log2Size(centre) - cell.level > bits / 2;
        if (!isBlurred || this.region.isAtSingularity(cell) || !mayRise()) return { effort };
        bits = raisedPrecision(bits, centre);
        continue;
      }
      const { most, least, rest, variation } = terms;
      const signal = Math.max(...least);
      if (holdsExactly(terms, 0, 1 / 2)) return { terms, effort };
      if (total(most) - total(least) > SPOILS * signal && mayRise()) bits = raisedPrecision(bits, centre);
      else if (signal === 0 && order >= MOST_ORDER)
        throw new NotIsolated(`near ${placeText(centre)}, in ${bits} bits and ${order} Taylor coefficients`);
      // If the bound falls fast with the order and is still too large, then terms cancel. Splitting would gain little.
      else if (
        order < MOST_ORDER &&
        (signal === 0 || (rest > SPOILS * signal && rest < variation / 4 ** order))
      )
        order *= 2;
      else return { terms, effort };
    }
  }

  /** The effort with which the parts of a cell start. */
  private handedOn({ order, bits, starved }: Effort, terms: Terms | undefined): Effort {
    if (!terms) return { order, bits, starved };
    const signal = Math.max(...terms.least);
    const lower = lowerPrecision(bits);
    if (terms.rest > SPOILS * signal)
      return starved < PATIENCE
        ? { order, bits: lower, starved: starved + 1 }
        : { order: Math.min(MOST_ORDER, 2 * order), bits: lower, starved: 0 };
    const isAmple =
      order > LEAST_ORDER &&
      terms.rest < HARMLESS * signal &&
      total(terms.most.slice(order / 2)) < HARMLESS * signal;
    return { order: isAmple ? order / 2 : order, bits: lower, starved: 0 };
  }

  /** Deals with a cell by way of a disc about k zeros that covers it; `undefined` if there is no such disc. */
  private captured(cell: Cell, k: number, effort: Effort, known: readonly Settled[]): Settled[] | undefined {
    const { target } = this;
    const [order, bits] = [Math.max(effort.order, k + 3), effort.bits];
    this.allowance.spend(target.f, cell.disc, 2 * order, bits);
    const point = centred(target, centreOf(cell.disc), k, bits, cell.level + 2)?.point;
    if (!point) return undefined;
    const reach = log2Most(gapBetween(cell.disc, point)) + 0.05;
    const alone = { ...point, radius: powerOfTwo(reach) };
    const terms = termsOn(target.f, point, alone.radius, order, bits);
    if (typeof terms === "string" || !holdsExactly(terms, k) || !liesIn(cell.disc, alone)) return undefined;
    if (known.some(({ core, count }) => count === k && liesIn(core, alone))) return [];
    const found = resolved(target, point, k, bits, reach - CLOSE_IN_BITS);
    const core = found instanceof Zero ? found.disc : found;
    if (!core || !liesIn(core, alone)) return undefined;
    const settled = { alone, core, count: k, rough: roughly(alone) };
    if (found instanceof Zero) {
      if (known.some(({ zero }) => zero && !bigDiscsDisjoint(zero.disc, core))) return undefined;
      this.allowance.earn();
      return [{ ...settled, zero: found }];
    }
    const inner = this.cellAt(core, Math.ceil(log2Size(bigDiscAt(core.radius)) + 0.01));
    return [...this.solve(inner, { order, bits, starved: 0 }, known), { ...settled, zero: undefined }];
  }

  /** Follows the cells on which the function has no enclosure, so that a singularity is met before the zeros that crowd it. */
  probe(first: Cell): void {
    const stack = [first];
    for (let count = 0, cell = stack.pop(); cell && count < MOST_PROBES; count++, cell = stack.pop()) {
      const isRegular =
        !this.region.meets(cell) || this.target.f.series(QUICK_BALLS, quickFromBig(cell.disc), 0);
      if (!isRegular && !this.region.settles(cell)) stack.push(...this.partsOf(cell));
    }
  }

  /** What is newly settled in and next to a cell. */
  solve(cell: Cell, inherited: Effort, settled: readonly Settled[]): Settled[] {
    const { region, allowance } = this;
    if (!region.meets(cell)) return [];
    allowance.context.step();
    allowance.spend(this.target.f, cell.disc, 0, QUICK_BITS);
    if (this.target.f.misses(quickFromBig(cell.disc))) return [];
    const known = near(settled, cell);
    if (known.some(({ alone }) => liesIn(cell.disc, alone))) return [];
    const { terms, effort } = this.expanded(cell, inherited);
    if (terms ? holdsExactly(terms, 0, 1 / 2) : region.settles(cell)) return [];
    const count = terms ? likelyCount(terms) : 0;
    let found = count > 0 ? this.captured(cell, count, effort, known) : undefined;
    if (found) return found;
    found = [];
    const parts = this.partsOf(cell);
    // A singularity that cannot be settled is refused before the zeros that crowd it are sought.
    if (!terms && region.isAtSingularity(parts[1]) && !region.isAtSingularity(parts[0])) parts.reverse();
    const next = this.handedOn(effort, terms);
    for (const part of parts) found = found.concat(this.solve(part, next, known.concat(found)));
    return found;
  }
}

/** All zeros of f in a region, each once, and perhaps some next to it. */
export function searchZeros(f: Analytic, region: Region, allowance: Allowance): Zero[] {
  const search = new Search(f, region, allowance);
  const level = Math.ceil(log2Size(bigDiscAt(region.hull.radius)) + 0.01);
  const first = search.cellAt(region.hull, level);
  if (!region.real) search.probe(first);
  return search
    .solve(first, { order: LEAST_ORDER, bits: QUICK_BITS, starved: 0 }, [])
    .flatMap(({ zero }) => zero ?? []);
}
