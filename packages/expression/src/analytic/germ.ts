// How a real formula behaves next to a point where it is not analytic, such as x·log x next to 0. At the distance t,
// for all 0 < t ≤ width, each step is enclosed as t^power·L^logs·factor, where L = −log t. That settles 0·∞.
import {
  bigDiscFromRational,
  bigDiscWiden,
  bigAdd,
  bigSubtract,
  bigToDouble,
  intervalAdd,
  intervalDivide,
  intervalExp,
  intervalLog,
  intervalMultiply,
  intervalNegate,
  intervalSqrt,
  intervalSquare,
  type BigDisc,
  type Interval,
} from "@rootsmith/interval";
import { quickLeast } from "@rootsmith/interval/internal";
import { realRule } from "../program/functions.ts";
import { atPrecision } from "./balls.ts";
import type { Factor } from "./function.ts";
import type { Node, Primitive } from "./graph.ts";

interface Germ {
  readonly power: number;
  readonly logs: number;
  readonly factor: Interval;
}

const exactly = (x: number): Interval => ({ lo: x, hi: x });
const ONE: Interval = { lo: 1, hi: 1 };
const UNKNOWN: Interval = { lo: -Infinity, hi: Infinity };
const bounded = (factor: Interval): Germ => ({ power: 0, logs: 0, factor });
/** Covers the rounding of the powers, and of the place of a maximum. */
const MARGIN = 1.001;
/** The orders of vanishing that are tried in turn for a step that is analytic at the point. */
const ORDERS = [2, 32];
/** e^u is bounded from below by this term of its series. */
const [GROWTH_ORDER, GROWTH_FACTORIAL] = [16, 20922789888000];
/** A value of L so large that the enclosures show the limit at the point. */
const AT_THE_POINT = 1e15;
/** A limit within this of 0 is 0 as far as doubles can tell. They lose half their digits where asin ends. */
const NEGLIGIBLE = 2 ** -20;

function realPart({ re, radius }: BigDisc): Interval {
  return {
    lo: bigToDouble(bigSubtract(re, radius, 64, "down"), "down"),
    hi: bigToDouble(bigAdd(re, radius, 64, "up"), "up"),
  };
}

/** The range of t^power·L^logs for L ≥ `from` > 1. */
function weight(power: number, logs: number, from: number): Interval {
  if (power === 0 && logs === 0) return ONE;
  if (power < 0 || (power === 0 && logs > 0))
    return { lo: 1 / weight(-power, -logs, from).hi / MARGIN, hi: Infinity };
  const peak = power > 0 ? Math.max(from, logs / power) : from;
  const size = intervalMultiply(exactly(logs), intervalLog(exactly(peak)) ?? UNKNOWN);
  return { lo: 0, hi: MARGIN * intervalExp(intervalAdd(size, exactly(-power * peak))).hi };
}

const rangeOf = ({ power, logs, factor }: Germ, from: number): Interval =>
  intervalMultiply(factor, weight(power, logs, from));

function raised({ power, logs, factor }: Germ, n: number): Germ {
  let result = ONE;
  for (let left = Math.abs(n), square = factor; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = intervalMultiply(result, square);
    square = intervalSquare(square);
  }
  if (n < 0)
    result = result.lo === 0 ? { lo: 1 / result.hi / MARGIN, hi: Infinity } : intervalDivide(ONE, result);
  return { power: n * power, logs: n * logs, factor: result };
}

const product = (a: Germ, b: Germ): Germ => ({
  power: a.power + b.power,
  logs: a.logs + b.logs,
  factor: intervalMultiply(a.factor, b.factor),
});

function sum(terms: readonly Germ[], from: number): Germ {
  const { power, logs } = terms.reduce((a, b) => ((b.power - a.power || a.logs - b.logs) < 0 ? b : a));
  const shares = terms.map((term) =>
    rangeOf({ ...term, power: term.power - power, logs: term.logs - logs }, from),
  );
  return { power, logs, factor: shares.reduce(intervalAdd) };
}

function exp(u: Germ, from: number): Germ {
  const { lo, hi } = u.factor;
  const [falling, rising] = [
    { lo: 0, hi: 1 },
    { lo: 1, hi: Infinity },
  ];
  // e^(cL) is t^−c.
  if (u.power === 0 && u.logs === 1 && (hi < 0 || lo > 0))
    return hi < 0 ? { power: -hi, logs: 0, factor: falling } : { power: -lo, logs: 0, factor: rising };
  if (!(u.power < 0 && (hi < 0 || lo > 0))) return bounded(intervalExp(rangeOf(u, from)));
  const term = product(raised(u, GROWTH_ORDER), bounded(intervalDivide(rising, exactly(GROWTH_FACTORIAL))));
  return lo > 0 ? term : raised(term, -1);
}

function call(name: Primitive, u: Germ, from: number): Germ {
  if (name === "exp") return exp(u, from);
  if (name === "sqrt")
    return { power: u.power / 2, logs: u.logs / 2, factor: intervalSqrt(u.factor) ?? UNKNOWN };
  const whole = rangeOf(u, from);
  const range = name === "asin" ? { lo: Math.max(-1, whole.lo), hi: Math.min(1, whole.hi) } : whole;
  if (name === "log" && u.power !== 0 && u.factor.lo > 0 && u.factor.hi < Infinity) {
    // log u = −power·L + logs·log L + log factor, and 0 < log L < √L.
    const parts = [
      { power: 0, logs: 1, factor: exactly(-u.power) },
      { power: 0, logs: 0.5, factor: intervalMultiply(exactly(u.logs), { lo: 0, hi: 1 }) },
      bounded(intervalLog(u.factor) ?? UNKNOWN),
    ];
    return sum(parts, from);
  }
  const rule = realRule(name);
  const isOdd = name !== "log" && name !== "cos" && name !== "cosh";
  if (!(isOdd && u.power > 0)) return bounded(rule.range(range));
  // The mean value theorem, from 0.
  const between = { lo: Math.min(0, range.lo), hi: Math.max(0, range.hi) };
  return product(u, bounded(rule.slope(between, rule.range(between))));
}

/** A function on one side of a point. */
export class Approach {
  /** The order to which each step that is analytic at the point vanishes there, as far as the precision tells. */
  private readonly orders = new Map<Node, number>();
  private readonly f: Factor;
  private readonly point: BigDisc;
  private readonly side: number;
  private readonly bits: number;

  /** `side` is 1 for the right, and −1 for the left. */
  constructor(f: Factor, point: BigDisc, side: number, bits: number) {
    this.f = f;
    this.point = point;
    this.side = side;
    this.bits = bits;
    atPrecision(bits, (balls) => {
      for (const order of ORDERS) {
        const steps = f.allSeries(balls, balls.fromBig(point), order);
        for (const [node, series] of steps) {
          const first = series.findIndex((c) => quickLeast(balls.toQuick(c)) > 0);
          if (first >= 0) this.orders.set(node, first);
        }
        if (this.orders.size === steps.size) break;
      }
    });
  }

  /** The germ for t ≤ 2^level. */
  private germ(level: number, from: number): Germ {
    const germs = new Map<Node, Germ>();
    const of = (node: Node): Germ => germs.get(node) as Germ;
    const order = [...this.orders.values()].reduce((a, b) => Math.max(a, b), 0);
    atPrecision(this.bits, (balls) => {
      const disc = bigDiscWiden(this.point, { mantissa: 1n, exponent: level });
      const steps = this.f.allSeries(balls, balls.fromBig(disc), order);
      for (const [node, power] of this.orders) {
        const coefficient = steps.get(node)?.at(power);
        if (coefficient === undefined) continue;
        const factor = realPart(balls.toBig(coefficient));
        germs.set(node, { power, logs: 0, factor: this.side ** power < 0 ? intervalNegate(factor) : factor });
      }
    });
    const byRule = (node: Node): Germ => {
      if (node.kind === "call") return call(node.name, of(node.operand), from);
      if (node.kind === "product")
        return node.factors.map(([factor, n]) => raised(of(factor), n)).reduce(product);
      if (node.kind !== "sum") return bounded(UNKNOWN);
      const terms = node.terms.map(([term, c]) =>
        product(of(term), bounded(realPart(bigDiscFromRational(c, 64)))),
      );
      return sum(terms, from);
    };
    for (const node of this.f.steps) if (!germs.has(node)) germs.set(node, byRule(node));
    return of(this.f.node);
  }

  /** Whether the function is proved to have no zero within 2^level of the point, the point itself aside. */
  missesWithin(level: number): boolean {
    if (level > -2) return false;
    const { lo, hi } = this.germ(level, -level * 0.693).factor;
    return lo > 0 || hi < 0;
  }

  /** Whether its limit at the point is 0. */
  tendsToZero(level: number): boolean {
    const { lo, hi } = rangeOf(this.germ(level, AT_THE_POINT), AT_THE_POINT);
    return lo <= 0 && hi >= 0 && hi - lo < NEGLIGIBLE;
  }

  /** The power of the distance like which it vanishes, rounded up. */
  order(level: number): number {
    return Math.ceil(this.germ(level, AT_THE_POINT).power - 2 ** -20);
  }
}
