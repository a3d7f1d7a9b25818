// The way on for a Szegő polynomial whose roots doubles cannot prove: through the powers of x.
import { abs, distance } from "@rootsmith/core-linalg/internal";
import {
  bigFromRational,
  bigToDecimal,
  multiplyRationals,
  parseRational,
  rational,
} from "@rootsmith/interval";
import { log2BigInt } from "@rootsmith/interval/internal";
import type { ExactPolynomial, SzegoBasis } from "@rootsmith/polynomial";
import { szegoToMonomials } from "@rootsmith/polynomial/internal";
import {
  rootsPipeline,
  rootsStage,
  type Root,
  type RootProblem,
  type RootSet,
  type RootStages,
  type RootsPipeline,
} from "@rootsmith/root-iteration";
import { realRootsIn, withoutRadius } from "@rootsmith/root-iteration/internal";
import { pipeline, type Context, type StrategyOf } from "@rootsmith/strategy";
import { toComplex } from "./basis.ts";

/** How much the radii of the rounded polynomial's roots are widened. */
const WIDENING = 1.125;

/** A root with its radii widened, and log₂ of a lower bound of the margin that this gains. */
function widened(root: Root, digits: number): { root: Root; logMargin: number } {
  const radius = root.radius || 2 ** -60 * (abs(root) || 2 ** -60);
  const wider = { ...root, radius: WIDENING * radius },
    logMargin = Math.log2(radius) - 4;
  if (!root.decimal) return { root: wider, logMargin };
  const given = parseRational(root.decimal.radius, "a radius");
  const own = given?.numerator ? given : rational(1n, 10n ** BigInt(digits + 40));
  const text = bigToDecimal(bigFromRational(multiplyRationals(own, rational(9n, 8n)), 64, "up"), 2, "up");
  return {
    root: { ...wider, decimal: { ...root.decimal, radius: text } },
    logMargin: Math.min(logMargin, log2BigInt(own.numerator) - log2BigInt(own.denominator) - 4),
  };
}

/**
 * Carries the discs of the polynomial with rounded weights over to the true one, by Rouché's theorem. The two
 * differ by at most 2^(1 − bits)·Σ|b_k|·(2·max(1, |z|))^n, and on the edge of a widened disc the first is at
 * least |b_n| times the product of the distances to the discs. The logarithms have 8 bits to spare.
 */
function carryOver(
  roots: readonly Root[],
  { b }: SzegoBasis,
  bits: number,
  digits: number,
  context: Context,
): Root[] | undefined {
  const n = b.length - 1,
    sizes = b.map((c) => abs(toComplex(c)));
  const logRatio = Math.log2(sizes.reduce((sum, size) => sum + size)) - Math.log2(sizes[n]);
  const wider = roots.map((root) => widened(root, digits));
  const proved = wider.every(({ root, logMargin }, i) => {
    context.checkTime();
    const radius = root.radius ?? Infinity;
    let logLeast = root.multiplicity * logMargin;
    wider.forEach(({ root: other }, j) => {
      if (j !== i)
        logLeast +=
          other.multiplicity *
          Math.log2(distance(root, other) / 2 - 2 * radius - 2 * (other.radius ?? Infinity));
    });
    return (
      sizes[n] > 1e-300 &&
      logLeast > 9 - bits + logRatio + n * Math.log2(2 * Math.max(1, abs(root) + 2 * radius))
    );
  });
  return proved ? wider.map(({ root }) => root) : undefined;
}

/** Relative to its modulus, how near another root a root must be to count as on it, once no proof parts them. */
const COINCIDING = 2 ** -48;

/** Joins the roots that coincide in doubles. At over a thousand bits, only a multiple root that the rounding split does. */
function joined(roots: readonly Root[]): Root[] {
  const groups: Root[][] = [];
  for (const root of roots) {
    const group = groups.find(([first]) => distance(first, root) <= COINCIDING * abs(first));
    if (group) group.push(root);
    else groups.push([root]);
  }
  return groups.map(([first, ...rest]) => {
    if (rest.length === 0) return first;
    const { re, decimal } = first;
    const im = Math.abs(first.im) <= COINCIDING * Math.abs(re) ? 0 : first.im;
    return {
      re,
      im,
      multiplicity: rest.reduce((sum, z) => sum + z.multiplicity, first.multiplicity),
      ...(decimal && { decimal }),
    };
  });
}

/** Runs a method for monomial coefficients. If those are irrational they are rounded, and the proof accounts for that. */
function solveInPowers(
  problem: RootProblem,
  basis: SzegoBasis,
  ladder: StrategyOf<typeof rootsStage>,
  context: Context,
): RootSet {
  const {
    polynomial: { degree, real },
    digits = 0,
    range,
    certify,
  } = problem;
  const checked = (p: ExactPolynomial): RootProblem["polynomial"] => ({
    degree,
    real: !p.im,
    looks: "exact",
    doubles: undefined,
    exact: () => p,
  });
  for (let bits = 256 + 4 * (degree + digits), tries = 1; ; bits *= 4, tries++) {
    const { polynomial, exact } = szegoToMonomials(basis, bits, () => {
      context.checkTime();
    });
    if (exact) return context.run(ladder, { ...problem, polynomial: checked(polynomial) });
    context.note(`the coefficients of the powers are irrational, and were rounded to ${bits} bits`);
    const found = context.run(ladder, {
      ...problem,
      polynomial: checked(polynomial),
      range: undefined,
      certify: true,
    });
    const proved = carryOver(found.roots, basis, bits, digits, context);
    if (!proved && tries < 2) continue;
    const all = proved ?? joined(found.roots);
    const { roots, sure } = range
      ? realRootsIn(all, real && all.every((z) => z.multiplicity === 1), range)
      : { roots: all, sure: true };
    if (proved && sure && certify) return { ...found, roots };
    return { roots: roots.map(withoutRadius), certificate: "none", backwardError: found.backwardError };
  }
}

function inPowersPipeline(): RootsPipeline<RootStages> {
  return pipeline(
    {
      id: "szego-in-powers",
      stage: rootsStage,
      summary:
        "The roots of a sum of Szegő polynomials from its coefficients in powers of x, rounded if they are irrational.",
      unsuitable: ({ polynomial }) =>
        polynomial.basis?.kind === "szego" ? undefined : "it needs a polynomial given as { szego }.",
    },
    rootsPipeline.slots,
    (chosen: Partial<RootStages>) => {
      const ladder = rootsPipeline(chosen);
      return {
        uses: { ...ladder.uses },
        run: (problem, context) =>
          solveInPowers(problem, problem.polynomial.basis as SzegoBasis, ladder, context),
      };
    },
  );
}

/** `rootsPipeline` for a polynomial in Szegő's basis. Its discs are carried over to the polynomial as given. */
export const szegoInPowers: RootsPipeline<RootStages> = /* @__PURE__ */ inPowersPipeline();
