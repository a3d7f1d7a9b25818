// Lower bounds of the moduli of a formula's steps, as powers of two. A wide disc about e^u holds 0, yet the real part
// of u bounds |e^u| from below. So one term of a sum can be seen to outweigh the others across a large region.
import {
  binaryExponent,
  bitLength,
  quickLeast,
  quickMost,
  rescaled,
  type QuickDisc,
} from "@rootsmith/interval/internal";
import type { Rational } from "@rootsmith/interval";
import type { Node } from "./graph.ts";
import type { Steps } from "./series.ts";

/** Whole numbers with 2^floor ≤ |z| < 2^ceiling on the disc. The floor is −∞ if it may hold 0. */
export const floorOf = (a: QuickDisc): number =>
  quickLeast(a) > 0 ? a.exponent + binaryExponent(quickLeast(a)) : -Infinity;
export const ceilingOf = (a: QuickDisc): number =>
  quickMost(a) > 0 ? a.exponent + binaryExponent(quickMost(a)) + 1 : -Infinity;

/** log₂ of a rational, within 1. */
export const roughSize = ({ numerator, denominator }: Rational): number =>
  bitLength(numerator) - bitLength(denominator);

/** Below this, the rounding errors of an exponent are far less than the 1 that is taken off. */
const LARGEST_ARGUMENT = 2 ** 44;

function floorOfCall(name: string, argument: QuickDisc): number {
  const { re, im, radius } = rescaled(argument, 0);
  if (!(Math.abs(re) + Math.abs(im) + radius < LARGEST_ARGUMENT)) return -Infinity;
  if (name === "exp") return Math.floor((re - radius) * Math.LOG2E) - 1;
  // |cosh u| and |sinh u| are at least sinh |Re u|, which is above e^|Re u|/4 from 1 on.
  const reach =
    Math.abs(name === "sin" || name === "cos" ? im : name === "sinh" || name === "cosh" ? re : 0) - radius;
  return reach > 1 ? Math.floor(reach * Math.LOG2E) - 3 : -Infinity;
}

/** The floor of each step that has a value. */
export function floorsOf(values: Steps<QuickDisc>): Map<Node, number> {
  const floors = new Map<Node, number>();
  const floor = (node: Node): number => floors.get(node) as number;
  const value = (node: Node): QuickDisc => (values.get(node) as QuickDisc[])[0];
  const byRule = (node: Node): number => {
    if (node.kind === "call") return floorOfCall(node.name, value(node.operand));
    if (node.kind === "product")
      return node.factors.reduce(
        (sum, [factor, n]) => sum + n * (n > 0 ? floor(factor) : ceilingOf(value(factor))),
        0,
      );
    if (node.kind !== "sum") return -Infinity;
    const ceilings = node.terms.map(([term, scale]) => ceilingOf(value(term)) + roughSize(scale) + 1);
    const top = ceilings.reduce((best, ceiling, k) => (ceiling > ceilings[best] ? k : best), 0);
    const rest = ceilings.reduce(
      (most, ceiling, k) => (k === top ? most : Math.max(most, ceiling)),
      -Infinity,
    );
    const least = floor(node.terms[top][0]) + roughSize(node.terms[top][1]) - 1;
    // The other terms together are less than half of the largest.
    return least > rest + (32 - Math.clz32(ceilings.length - 1)) ? least - 1 : -Infinity;
  };
  for (const [node, [disc]] of values) floors.set(node, Math.max(floorOf(disc), byRule(node)));
  return floors;
}
