import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Context } from "@rootsmith/strategy";
import {
  differenceProduct,
  scaledComplex,
  scaledLog2,
  scaledProduct,
  scaledQuotient,
  type ScaledComplex,
} from "@rootsmith/interval/internal";
import { add, fromScaled, isZero, subtract, toScaled, type Dyadic } from "./dyadic.ts";
import type { Evaluator } from "./evaluator.ts";
import { solveSecular } from "./secular-sweeps.ts";

/** Nodes within this many binary orders of each other share one scale. */
const BAND = 120;
/** Seen from a band, other nodes are drawn in to this many binary orders, which keeps each w_j/b_j. */
const CLAMP = 250;
/** The largest relative weight that a secular equation is given, as a power of two. */
const HEAVIEST = 100;
const VALUE_BITS = 50;
/** Proving that a node is a root exactly can take enormous precision, and being this close is as good. */
const NEGLIGIBLE_BITS = 40;

/** A node that moves in an equation. */
export interface Member {
  /** Its index among all nodes. */
  readonly index: number;
  /** Its position relative to the equation's centre. */
  offset: ScaledComplex;
  /** p there; `undefined` once it has moved. */
  value: ScaledComplex | undefined;
  /** The size of the last value, or a bound on it if it passed for 0. */
  logValue: number;
  /** The Weierstrass correction p(b_i) / (a_n Π_{j≠i} (b_i − b_j)), and its size. */
  weight: ScaledComplex;
  logWeight: number;
  logNearest: number;
}

/** A position of a node at `offset`, times 2^-unit, with its exponent clamped. */
function scaleSeenFrom(offset: ScaledComplex, unit: number): number {
  return Math.max(-CLAMP, Math.min(CLAMP, offset.exponent - unit));
}

/**
 * Some of the nodes, as offsets in double precision from an exact centre. Moving the centre into a
 * cluster is what gives its nodes more digits, while the iteration itself stays in doubles.
 */
export class SecularEquation {
  readonly center: Dyadic;
  readonly members: Member[];
  /** The offsets of the nodes that do not move here. */
  readonly others: ScaledComplex[];
  private readonly nodes: Dyadic[];
  private readonly evaluator: Evaluator;
  private readonly context: Context;
  private readonly leading: ScaledComplex;

  constructor(
    evaluator: Evaluator,
    nodes: Dyadic[],
    center: Dyadic,
    indices: readonly number[],
    context: Context,
  ) {
    const { degree, re, im } = evaluator.polynomial;
    const offsetOf = (node: Dyadic): ScaledComplex => {
      const offset = subtract(node, center);
      // Zero has no exponent of its own; it must lie in a band below all others.
      return isZero(offset)
        ? { re: 1, im: 0, exponent: Math.min(node.exponent, center.exponent) - 2 * CLAMP }
        : toScaled(offset);
    };
    const moving = new Set(indices);
    this.center = center;
    this.nodes = nodes;
    this.evaluator = evaluator;
    this.context = context;
    this.leading = toScaled({ re: re[degree], im: im ? im[degree] : 0n, exponent: 0 });
    this.others = nodes.filter((_, i) => !moving.has(i)).map(offsetOf);
    this.members = indices.map((index) => {
      const offset = offsetOf(nodes[index]);
      return {
        index,
        offset,
        value: undefined,
        logValue: -Infinity,
        weight: offset,
        logWeight: 0,
        logNearest: 0,
      };
    });
    // A slight shake, so that nodes of a real polynomial are not held on the axis.
    for (const member of this.members) this.shake(member, 2 ** -48);
  }

  /** Brings every member's weight up to date. Only nodes that moved are evaluated. */
  weigh(): void {
    while (!this.bands().every((band) => this.weighBand(band))) this.context.checkTime();
  }

  /** Moves the chosen members to the roots of the secular equation that the weights define. */
  solve(chosen: readonly Member[]): void {
    const { members } = this;
    const heaviest = members.reduce((most, m) => Math.max(most, m.logWeight - m.offset.exponent), 0);
    const damping = Math.max(0, Math.ceil(heaviest) - HEAVIEST);
    const position = new Map(members.map((member, j) => [member, j]));
    const moves = this.bands(chosen).map((band) => {
      const unit = band[0].offset.exponent + BAND / 2;
      const terms = members.flatMap(({ offset, weight }) => {
        const scale = scaleSeenFrom(offset, unit);
        const relative = weight.exponent - offset.exponent - damping;
        const weightScale = relative < -500 ? 0 : timesPowerOfTwo(1, scale + relative);
        const nodeScale = timesPowerOfTwo(1, scale);
        return [
          offset.re * nodeScale,
          offset.im * nodeScale,
          weight.re * weightScale,
          weight.im * weightScale,
        ];
      });
      const constant = damping > 500 ? 0 : timesPowerOfTwo(1, -damping);
      const moving = band.map((member) => position.get(member) ?? 0);
      return { band, unit, points: solveSecular({ constant, terms }, moving, this.context) };
    });
    for (const { band, unit, points } of moves) {
      band.forEach((member, j) => {
        this.move(member, scaledComplex(points[2 * j], points[2 * j + 1], unit));
      });
    }
  }

  private move(member: Member, target: ScaledComplex): void {
    const offset = fromScaled(target);
    if (isZero(offset)) return;
    const rounded = toScaled(offset);
    const { re, im, exponent } = member.offset;
    if (member.value && rounded.re === re && rounded.im === im && rounded.exponent === exponent) return;
    member.offset = rounded;
    member.value = undefined;
    this.nodes[member.index] = add(this.center, offset);
  }

  private shake(member: Member, amount: number): void {
    const turn = {
      re: 1 + amount * (this.context.random() - 0.5),
      im: amount * (this.context.random() + 0.5),
      exponent: 0,
    };
    this.move(member, scaledProduct(member.offset, turn));
  }

  private bands(members: readonly Member[] = this.members): Member[][] {
    const bands: Member[][] = [];
    for (const member of members.toSorted((a, b) => a.offset.exponent - b.offset.exponent)) {
      const band = bands.at(-1);
      if (band && member.offset.exponent <= band[0].offset.exponent + BAND) band.push(member);
      else bands.push([member]);
    }
    return bands;
  }

  /** False if two nodes coincided: one has been moved, and all weights are stale. */
  private weighBand(band: readonly Member[]): boolean {
    const unit = band[0].offset.exponent + BAND / 2;
    const inBand = new Set(band);
    const rest = this.members.filter((member) => !inBand.has(member));
    const offsets = [...band, ...rest].map((member) => member.offset).concat(this.others);
    const count = offsets.length;
    const view = new Float64Array(2 * count);
    let productExponent = (count - 1) * unit;
    offsets.forEach((offset, j) => {
      const scale = timesPowerOfTwo(1, scaleSeenFrom(offset, unit));
      view[j] = offset.re * scale;
      view[count + j] = offset.im * scale;
      productExponent += Math.max(0, offset.exponent - unit - CLAMP);
    });
    const rows = band.map((_, j) => {
      if (j % 64 === 0) this.context.checkTime();
      return differenceProduct(view, 0, count, count, j);
    });
    const coincident = band.filter((_, j) => rows[j].nearestSquare === 0);
    for (const member of coincident) this.shake(member, 2 ** -46);
    if (coincident.length > 0) return false;
    band.forEach((member, j) => {
      const { product, nearestSquare } = rows[j];
      product.exponent += productExponent;
      const slope = scaledProduct(this.leading, product);
      // A round gains some 50 bits, until the node is as close as a double can be.
      const logConverged = scaledLog2(slope) + member.offset.exponent - 56;
      // A value that passed for 0 must be looked at again if the other nodes have made the slope small.
      if (!member.value || (scaledLog2(member.value) === -Infinity && member.logValue > logConverged)) {
        const guess = Math.max(logConverged, member.logValue - 60);
        const logNegligible = logConverged - NEGLIGIBLE_BITS;
        member.value = toScaled(
          this.evaluator.relative(this.nodes[member.index], VALUE_BITS, guess, logNegligible),
        );
        member.logValue = Math.max(scaledLog2(member.value), logNegligible);
      }
      member.weight = scaledQuotient(member.value, slope);
      member.logWeight = scaledLog2(member.weight);
      member.logNearest = unit + Math.log2(nearestSquare) / 2;
      this.context.checkTime();
    });
    return true;
  }
}
