// Taylor coefficients of a formula as discs, by the usual recurrences (Moore 1966). If the variable's constant term is
// a disc, each coefficient holds its values at all points of that disc.
import {
  bigDiscFromRational,
  bigMagnitude,
  bigModulus,
  type BigDisc,
  type Rational,
} from "@rootsmith/interval";
import { encloseConstant } from "../constant.ts";
import type { Expression } from "../tree.ts";
import type { Balls } from "./balls.ts";
import type { Node, Primitive } from "./graph.ts";

/** The first coefficients of a series. Those beyond its length are exactly 0, up to the order that was asked for. */
export type Series<T> = readonly T[];

/** The series of the steps of a formula. A step that may not be analytic has none. */
export type Steps<T> = Map<Node, Series<T>>;

/** A constant whose terms cancel gets up to so many more bits. */
const MOST_EXTRA_BITS = 4096;
/** Exponents must stay far within the safe integers. */
const LARGEST_EXPONENT = 2 ** 48;

function sharpConstant(tree: Expression, bits: number): BigDisc | undefined {
  for (let extra = 16; ; extra *= 4) {
    const disc = encloseConstant(tree, bits + extra);
    if (extra >= MOST_EXTRA_BITS) return disc;
    if (disc && bigMagnitude(disc.radius) <= bigMagnitude(bigModulus(disc, "up")) - bits) return disc;
  }
}

/** Arithmetic on series that are cut off after one order. */
export class Taylor<T> {
  readonly balls: Balls<T>;
  readonly order: number;

  constructor(balls: Balls<T>, order: number) {
    this.balls = balls;
    this.order = order;
  }

  private add(a: Series<T>, b: Series<T>): T[] {
    const [long, short] = a.length < b.length ? [b, a] : [a, b];
    return long.map((c, k) => (k < short.length ? this.balls.add(c, short[k]) : c));
  }

  /** Σ aⱼ·bₖ₋ⱼ over j ≥ `from`. */
  private convolved(a: Series<T>, b: Series<T>, k: number, from = 0): T {
    const { add, dot, multiply, zero } = this.balls;
    const first = Math.max(from, k - b.length + 1);
    const last = Math.min(k, a.length - 1);
    if (dot && last - first > 1)
      return dot(a.slice(first, last + 1), b.slice(k - last, k - first + 1).reverse());
    let sum = zero;
    for (let j = first; j <= last; j++) {
      const term = multiply(a[j], b[k - j]);
      sum = sum === zero ? term : add(sum, term);
    }
    return sum;
  }

  private multiply(a: Series<T>, b: Series<T>): T[] {
    const product: T[] = [];
    for (let k = 0; k <= this.order && k < a.length + b.length - 1; k++)
      product.push(this.convolved(a, b, k));
    return product;
  }

  /** The series that starts with `first`, and goes on by a recurrence unless `a` is constant. */
  private unfold(a: Series<T>, first: T | undefined, next: (known: T[], k: number) => T): T[] | undefined {
    if (first === undefined) return undefined;
    const series: T[] = [first];
    for (let k = 1; k <= this.order && a.length > 1; k++) series.push(next(series, k));
    return series;
  }

  private inverse(a: Series<T>): T[] | undefined {
    const { inverse, multiply, negate } = this.balls;
    return this.unfold(a, inverse(a[0]), (b, k) => negate(multiply(b[0], this.convolved(a, b, k, 1))));
  }

  private sqrt(a: Series<T>): T[] | undefined {
    const { add, functions, inverse, multiply, negate, times, zero } = this.balls;
    const root = functions.sqrt(a[0]);
    const factor = root === undefined ? undefined : inverse(times(root, 2));
    if (factor === undefined) return undefined;
    return this.unfold(a, root, (b, k) =>
      multiply(factor, add(a.at(k) ?? zero, negate(this.convolved(b, b, k, 1)))),
    );
  }

  private power(a: Series<T>, n: number): Series<T> | undefined {
    let square = n < 0 ? this.inverse(a) : a;
    let result: Series<T> | undefined;
    for (let left = Math.abs(n); square && left > 0; left = Math.floor(left / 2)) {
      if (left % 2 === 1) result = result ? this.multiply(result, square) : square;
      if (left > 1) square = this.multiply(square, square);
      if (n > 2 && Math.abs(this.balls.toQuick(square[0]).exponent) > LARGEST_EXPONENT) return undefined;
    }
    return result;
  }

  /** The derivative of log or of an inverse function, along the series a. */
  private slope(name: "log" | "atan" | "asin" | "asinh", a: Series<T>): Series<T> | undefined {
    if (name === "log") return this.inverse(a);
    const square = this.multiply(a, a);
    const sum = this.add([this.balls.one], name === "asin" ? square.map(this.balls.negate) : square);
    const divisor = name === "atan" ? sum : this.sqrt(sum);
    return divisor && this.inverse(divisor);
  }

  private call(name: Primitive, a: Series<T>): Series<T> | undefined {
    const { functions, hyperbolic, negate, over, times, timesI } = this.balls;
    if (name === "sqrt") return this.sqrt(a);
    // If b′ = a′·g, then k·bₖ = Σ j·aⱼ·gₖ₋ⱼ.
    const weighted = a.map((c, j) => (j === 0 ? c : times(c, j)));
    const integrated = (g: Series<T>, k: number): T => over(this.convolved(weighted, g, k, 1), k);
    if (name === "exp") return this.unfold(a, functions.exp(a[0]), integrated);
    if (name === "log" || name === "atan" || name === "asin" || name === "asinh") {
      const slope = this.slope(name, a);
      return slope && this.unfold(a, functions[name](a[0]), (_, k) => integrated(slope, k));
    }
    const circular = name === "sin" || name === "cos";
    const pair = hyperbolic(circular ? timesI(a[0]) : a[0]);
    if (!pair) return undefined;
    const even = [pair[0]];
    const odd = this.unfold(a, circular ? negate(timesI(pair[1])) : pair[1], (known, k) => {
      const next = integrated(known, k);
      even.push(circular ? negate(next) : next);
      return integrated(even, k);
    });
    return name === "cos" || name === "cosh" ? even : odd;
  }

  private constant(key: object, enclose: (bits: number) => BigDisc | undefined): T | undefined {
    const { bits, constants, fromBig } = this.balls;
    if (!constants.has(key)) {
      const disc = enclose(bits);
      if (disc) constants.set(key, fromBig(disc));
    }
    return constants.get(key);
  }

  private scaled(a: Series<T>, scale: Rational): Series<T> {
    if (scale.numerator === scale.denominator) return a;
    const factor = this.constant(scale, (bits) => bigDiscFromRational(scale, bits + 8)) as T;
    return a.map((c) => this.balls.multiply(c, factor));
  }

  private step(
    node: Node,
    inputs: readonly Series<T>[],
    of: (operand: Node, singular: boolean) => Series<T> | undefined,
  ): Series<T> | undefined {
    let result: Series<T> | undefined;
    switch (node.kind) {
      case "variable":
        return inputs[node.index].slice(0, this.order + 1);
      case "constant": {
        const value = this.constant(node, (bits) => sharpConstant(node.tree, bits));
        return value === undefined ? undefined : [value];
      }
      case "sum":
        for (const [term, scale] of node.terms) {
          const a = of(term, false);
          if (!a) return undefined;
          result = result ? this.add(result, this.scaled(a, scale)) : this.scaled(a, scale);
        }
        return result;
      case "product":
        for (const [factor, n] of node.factors) {
          const a = of(factor, n < 0);
          const raised = a && n !== 1 ? this.power(a, n) : a;
          if (!raised) return undefined;
          result = result ? this.multiply(result, raised) : raised;
        }
        return result ?? [this.balls.one];
      case "call": {
        const a = of(node.operand, node.name === "log" || node.name === "sqrt");
        return a && this.call(node.name, a);
      }
    }
  }

  /** The series of each step. `inspect` sees, and may replace, that of each operand which must keep clear of 0. */
  evaluate(
    steps: readonly Node[],
    inputs: readonly Series<T>[],
    inspect?: (operand: Node, series: Series<T>) => Series<T>,
  ): Steps<T> {
    const values: Steps<T> = new Map();
    const of = (operand: Node, singular: boolean): Series<T> | undefined => {
      const series = values.get(operand);
      return series && singular && inspect ? inspect(operand, series) : series;
    };
    for (const node of steps) {
      const series = this.step(node, inputs, of);
      if (series) values.set(node, series);
    }
    return values;
  }
}
