// What the calls for zeros read alike: the numbers that bound a region, and a formula that may be a polynomial.
import { parseFormula, type Expression, type Formula } from "@rootsmith/expression";
import {
  constantPlace,
  degreeBound,
  numberTree,
  productTree,
  sumTree,
  type Bound,
  type Place,
} from "@rootsmith/expression/internal";
import { bigAdd, bigSubtract, bigToDouble, rationalFromDouble, type Rational } from "@rootsmith/interval";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import type { CheckTime } from "../exact/integer.ts";
import type { CheckedPolynomial } from "../types.ts";
import { readPolynomial } from "./read.ts";
import { complexParts, readBound, readScalar } from "./scalar.ts";

/** A formula up to this degree is expanded and solved exactly. */
const LARGEST_EXPANDED = 1000;
const UNIT: Expression = { kind: "constant", name: "i", text: "i", at: 0 };

/** What `read` gives, or `undefined` if it refuses the input. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RootsmithError && error.code !== "time-limit") return undefined;
    throw error;
  }
}

/** A formula as a polynomial, if it is one of modest degree with rational coefficients. */
export function asPolynomial(formula: Formula, checkTime: CheckTime): CheckedPolynomial | undefined {
  if (formula.variables.length === 0 || degreeBound(formula.tree) > LARGEST_EXPANDED) return undefined;
  const polynomial = unlessRefused(() => readPolynomial(formula.text, checkTime));
  return polynomial?.constants ? undefined : polynomial;
}

/** A user's scalar as a tree, which keeps a constant such as "2pi" exact. */
export function readConstantTree(value: unknown, place: string): Expression {
  const parts = complexParts(value);
  if (parts?.some((part) => typeof part === "string"))
    return sumTree([
      readExactBound(parts[0], place).tree(),
      productTree([readExactBound(parts[1], place).tree(), UNIT]),
    ]);
  const exact =
    typeof value === "string" ? unlessRefused(() => readScalar(value, place)) : readScalar(value, place);
  const formula = exact ? undefined : unlessRefused(() => parseFormula(value as string));
  if (formula?.variables.length === 0 && !formula.text.includes("=")) return formula.tree;
  const { re, im } = exact ?? readScalar(value, place);
  return im.numerator === 0n
    ? numberTree(re)
    : sumTree([numberTree(re), productTree([numberTree(im), UNIT])]);
}

/** A real number that bounds a region: its nearest double, doubles on both sides of it, and its true value. */
export interface ExactBound extends Bound {
  readonly nearest: number;
  readonly tree: () => Expression;
  /** Its value, if that is a rational. */
  readonly rational: () => Rational | undefined;
  /** Its value, or else a rational just beyond it. */
  readonly outward: (end: "lower" | "upper") => Rational;
}

/** Checks a real bound. */
export function readExactBound(value: unknown, place: string): ExactBound {
  let known: Place | undefined;
  if (typeof value === "number" && Number.isFinite(value)) {
    const rational = (): Rational => rationalFromDouble(value);
    const tree = (): Expression => numberTree(rational());
    return {
      nearest: value,
      lo: value,
      hi: value,
      tree,
      rational,
      outward: rational,
      place: () => (known ??= constantPlace(tree())),
    };
  }
  const tree = readConstantTree(value, place);
  const exact = unlessRefused(() => constantPlace(tree));
  if (!exact) throw invalid(`${place}, ${describeValue(value)}, has no finite value.`);
  const { re, im, radius } = exact.disc;
  if (im.mantissa !== 0n) throw invalid(`${place} must be real.`);
  return {
    nearest: bigToDouble(re),
    lo: bigToDouble(bigSubtract(re, radius, 64, "down"), "down"),
    hi: bigToDouble(bigAdd(re, radius, 64, "up"), "up"),
    tree: () => tree,
    rational: () => (tree.kind === "number" ? tree.value : undefined),
    outward: (end) => readBound(value, place, end),
    place: () => exact,
  };
}
