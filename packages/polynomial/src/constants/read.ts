// Polynomials with irrational constants: an approximation, and discs about the true coefficients at any precision.
import {
  BIG_DISC_ONE,
  BIG_ZERO,
  bigDiscAt,
  bigDiscDivide,
  bigDiscFromRational,
  bigDiscLeastModulus,
  bigDiscScale,
  bigDiscSubtract,
  bigCompare,
  rational,
  type BigDisc,
} from "@rootsmith/interval";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import { noTimeLimit, type CheckTime } from "../exact/integer.ts";
import { mapParts, splitZeroRoots } from "../exact/structure.ts";
import { toDoubleDoubles } from "../exact/to-doubles.ts";
import { checkedExact } from "../input/checked.ts";
import type { Fields } from "../input/forms.ts";
import { parseInOneVariable } from "../input/formula.ts";
import { checkDegree, zeroPolynomialError } from "../input/limits.ts";
import { checkList, exactFromScalars } from "../input/lists.ts";
import { withoutNegativePowers } from "../input/negative-powers.ts";
import { formOf, readFormula, readPolynomial } from "../input/read.ts";
import { encloseScalar } from "../input/scalar.ts";
import type { CheckedPolynomial, FloatPolynomial } from "../types.ts";
import { DiscAlgebra, type DiscTerms } from "./disc-terms.ts";
import { centerOf, exactOrEnclosed, FIRST_PRECISION, gaussianDisc, withoutNoise } from "./irrational.ts";

/** The proof of the roots compares all pairs of them. */
const HIGHEST_DEGREE = 10_000;
/** A leading coefficient that this precision cannot tell from 0 is refused. */
const LAST_PRECISION = 4096;

const constantTerm = (value: BigDisc): DiscTerms => new Map([[0, value]]);
const ONE = /* @__PURE__ */ constantTerm(BIG_DISC_ONE);

/** (x − a)/(b − a), which runs from 0 to 1 over the interval. */
function unitVariable(interval: unknown, usual: readonly number[], algebra: DiscAlgebra): DiscTerms {
  const ends = checkList(interval ?? usual, "interval");
  const [a, b] = [0, 1].map((k) => encloseScalar(ends[k], `interval[${k}]`, algebra));
  const slope = bigDiscDivide(BIG_DISC_ONE, bigDiscSubtract(b, a, algebra.precision), algebra.precision);
  if (
    !slope ||
    ends.length !== 2 ||
    a.im.mantissa !== 0n ||
    b.im.mantissa !== 0n ||
    bigCompare(a.re, b.re) >= 0
  ) {
    throw invalid(
      `The interval [a, b] needs real ends with a < b, not ${describeValue(ends[0])} and ${describeValue(ends[1])}.`,
    );
  }
  return algebra.product(
    constantTerm(slope),
    algebra.sum([new Map([[1, BIG_DISC_ONE]]), algebra.negated(constantTerm(a))]),
  );
}

/** Σ cₖTₖ(2u − 1), by Clenshaw's recurrence. */
function chebyshevSum(c: readonly BigDisc[], u: DiscTerms, algebra: DiscAlgebra): DiscTerms {
  const t = algebra.sum([u, u, algebra.negated(ONE)]);
  let [next, after]: DiscTerms[] = [new Map(), new Map()];
  for (let k = c.length - 1; k >= 0; k--) {
    const step = algebra.product(k > 0 ? algebra.sum([t, t]) : t, next);
    [next, after] = [algebra.sum([constantTerm(c[k]), step, algebra.negated(after)]), next];
  }
  return next;
}

/** Σ bₖ C(n, k) uᵏ(1 − u)ⁿ⁻ᵏ, by Horner's rule in 1 − u. */
function bernsteinSum(b: readonly BigDisc[], u: DiscTerms, algebra: DiscAlgebra): DiscTerms {
  const rest = algebra.sum([ONE, algebra.negated(u)]);
  let [total, power, binomial] = [new Map() as DiscTerms, ONE, 1n];
  b.forEach((value, k) => {
    const weight = algebra.product(
      constantTerm(value),
      constantTerm(bigDiscFromRational(rational(binomial), algebra.precision)),
    );
    total = algebra.sum([algebra.product(total, rest), algebra.product(weight, power)]);
    [power, binomial] = [algebra.product(power, u), (binomial * BigInt(b.length - 1 - k)) / BigInt(k + 1)];
  });
  return total;
}

function enclosedList(input: unknown, algebra: DiscAlgebra): DiscTerms {
  const [form, fields] = [formOf(input), input as Fields];
  const values = (): BigDisc[] =>
    Array.from(checkList(fields[form], form, HIGHEST_DEGREE), (value, k) =>
      encloseScalar(value, `${form}[${k}]`, algebra),
    );
  if (form === "ascending") return algebra.sum([new Map(values().entries())]);
  if (form === "descending") return algebra.sum([new Map(values().reverse().entries())]);
  if (form === "chebyshev")
    return chebyshevSum(values(), unitVariable(fields.interval, [-1, 1], algebra), algebra);
  if (form === "bernstein")
    return bernsteinSum(values(), unitVariable(fields.interval, [0, 1], algebra), algebra);
  throw invalid(
    `A polynomial given as { ${form} } takes no irrational constants. Give a formula or a list of coefficients, or write them as decimals.`,
  );
}

function listOf(terms: DiscTerms): BigDisc[] {
  const degree = [...terms.keys()].reduce((a, b) => Math.max(a, b), -1);
  if (degree < 0) throw zeroPolynomialError();
  checkDegree(degree, "A polynomial with irrational constants", HIGHEST_DEGREE);
  return Array.from({ length: degree + 1 }, (_, k) => withoutNoise(terms.get(k) ?? bigDiscAt(BIG_ZERO)));
}

/** The polynomial of the discs' centres. */
export function centralPolynomial(discs: readonly BigDisc[], checkTime: CheckTime): CheckedPolynomial {
  return checkedExact(exactFromScalars(discs.map(centerOf), checkTime), "exact");
}

function readEnclosed(termsIn: (algebra: DiscAlgebra) => DiscTerms, checkTime: CheckTime): CheckedPolynomial {
  for (let least = FIRST_PRECISION; ; least *= 4) {
    const algebra = new DiscAlgebra(least, checkTime);
    const first = listOf(termsIn(algebra));
    const leading = first[first.length - 1];
    // Known to a double's digits, so that the approximation has the true degree and a sound scale.
    if (bigDiscLeastModulus({ ...leading, radius: bigDiscScale(leading, 64).radius }).mantissa > 0n) {
      const at = (precision: number): BigDisc[] =>
        precision <= least ? first : listOf(termsIn(new DiscAlgebra(precision, checkTime)));
      const { real, numberBits } = algebra;
      return { ...centralPolynomial(first, checkTime), constants: { real, numberBits, at } };
    }
    if (least >= LAST_PRECISION) {
      throw invalid(
        `The coefficient of the power ${first.length - 1} cannot be told from 0 at ${least} bits. Leave it out if it is 0.`,
      );
    }
  }
}

function readGeneralFormula(text: string, checkTime: CheckTime): CheckedPolynomial {
  const { formula, shift } = withoutNegativePowers(parseInOneVariable(text, checkTime));
  const p = exactOrEnclosed(
    () => readFormula(formula, checkTime),
    () => readEnclosed((algebra) => algebra.expand(formula, [1]), checkTime),
  );
  if (shift === 0) return p;
  // The least power that clears the negative ones adds no root at 0.
  const needless = Math.min(shift, splitZeroRoots(p.exact()).count);
  return { ...rearranged(p, (list) => list.slice(needless)), cleared: shift - needless };
}

/**
 * As `readPolynomial`, and takes constants such as `sqrt(2)` and negative powers too. A caller that proves anything
 * must allow for the result's `constants`, and one that needs more than its roots for `cleared`.
 */
export function readWithConstants(input: unknown, checkTime: CheckTime = noTimeLimit): CheckedPolynomial {
  if (typeof input === "string") return readGeneralFormula(input, checkTime);
  return exactOrEnclosed(
    () => readPolynomial(input, checkTime),
    () => readEnclosed((algebra) => enclosedList(input, algebra), checkTime),
  );
}

/** Discs about the true coefficients of any checked polynomial. */
export function coefficientDiscs(p: CheckedPolynomial, precision: number): readonly BigDisc[] {
  if (p.constants) return p.constants.at(precision);
  const { re, im, denominator } = p.exact();
  return re.map((numerator, k) =>
    gaussianDisc(
      { re: { numerator, denominator }, im: { numerator: im?.[k] ?? 0n, denominator } },
      precision,
    ),
  );
}

/** The coefficients, rounded to doubles. */
export const nearestDoubles = (p: CheckedPolynomial): FloatPolynomial =>
  p.doubles ?? toDoubleDoubles(p.exact(), 0, 0).high;

/** The same for a polynomial in any input form. */
export const readDoubles = (input: unknown): FloatPolynomial => nearestDoubles(readWithConstants(input));

/** The polynomial whose coefficients are those of p in other places: reversed, say, or moved up past some zeros. */
export function rearranged(
  p: CheckedPolynomial,
  move: <Entry>(list: readonly Entry[], zero: Entry) => Entry[],
): CheckedPolynomial {
  const { constants } = p;
  const exact = p.exact();
  const moved = checkedExact(
    { ...mapParts(exact, (part) => move(part, 0n)), denominator: exact.denominator },
    p.looks,
  );
  const at = (precision: number): BigDisc[] =>
    move(constants?.at(precision) ?? [], bigDiscAt(BIG_ZERO)).slice(0, moved.degree + 1);
  return constants ? { ...moved, constants: { ...constants, at } } : moved;
}
