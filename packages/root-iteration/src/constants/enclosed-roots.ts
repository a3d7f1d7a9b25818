// The roots of a polynomial with irrational constants: those of ever closer approximations, with discs that allow
// for the difference. Equality cannot be decided, so what stays together at a stated precision counts as equal.
import {
  bigMagnitude,
  bigModulus,
  bigToRational,
  compareRationals,
  type BigDisc,
  type Rational,
} from "@rootsmith/interval";
import type { CheckedPolynomial, EnclosedCoefficients } from "@rootsmith/polynomial";
import { centralPolynomial, readWithConstants } from "@rootsmith/polynomial/internal";
import { optionsChecker, RootsmithError, type Context, type StrategyOf } from "@rootsmith/strategy";
import { strategyOfStage } from "@rootsmith/strategy/internal";
import { Majorant } from "../local/majorant.ts";
import { withoutRadius } from "../pipeline/root-set.ts";
import { rootsPipeline } from "../pipeline/roots-pipeline.ts";
import {
  decimalPlaceFor,
  logRadiusFor,
  toDecimal,
  toDoubles,
  withoutNoise,
  type PreciseDisc,
} from "../pipeline/rounding.ts";
import { add, log2Modulus } from "../precise/dyadic.ts";
import { BITS_PER_DIGIT, equalBits } from "../precise/root-discs.ts";
import { rootsStage, type RealRange, type Root, type RootProblem, type RootSet } from "../result.ts";
import { provedGroups, type Group, type Perturbation } from "./groups.ts";

type RootsMethod = StrategyOf<typeof rootsStage>;

/** Digits of a root that needs `decimal` although none were asked for. */
const DEFAULT_DIGITS = 20;
/** The approximation is solved this many bits beyond what is shown. */
const GUARD_BITS = 16;
/** The digits shown end this many bits below the distance to the next root. */
const SEPARATION_BITS = 8;
const MOST_PRECISION = 2 ** 20;

function perturbationOf(discs: readonly BigDisc[]): Perturbation {
  return {
    errors: new Majorant(Float64Array.from(discs, ({ radius }) => bigMagnitude(radius))),
    logLeading: bigMagnitude(bigModulus(discs[discs.length - 1], "down")) - 1,
    zeros: discs.findIndex(({ re, im, radius }) => [re, im, radius].some(({ mantissa }) => mantissa !== 0n)),
  };
}

/** Whether a disc's part of the real line is within the range: true, false, or `undefined` if it holds an end. */
function isWithin({ center, logRadius }: PreciseDisc, { from, to }: RealRange): boolean | undefined {
  const edge = (sign: bigint): Rational => {
    const { re, exponent } =
      logRadius === -Infinity ? center : add(center, { re: sign, im: 0n, exponent: Math.ceil(logRadius) });
    return bigToRational({ mantissa: re, exponent });
  };
  const [low, high] = [edge(-1n), edge(1n)];
  if ((from && compareRationals(high, from) < 0) || (to && compareRationals(low, to) > 0)) return false;
  return (!from || compareRationals(low, from) >= 0) && (!to || compareRationals(high, to) <= 0)
    ? true
    : undefined;
}

/** The group as a root: none if it is outside the range, `undefined` if it needs more precision. */
function rootOf(
  group: Group,
  { digits, range }: RootProblem,
  { real, numberBits }: EnclosedCoefficients,
): Root[] | undefined {
  const { count, logGap, members } = group;
  const disc = withoutNoise(withoutNoise(group));
  const logModulus = log2Modulus(disc.center);
  const logSize = logModulus > -Infinity ? logModulus : Math.min(0, logGap);
  const exact = disc.logRadius === -Infinity;
  const atCap = disc.logRadius < logSize - equalBits(numberBits);
  const within = range ? disc.center.im === 0n && isWithin(disc, range) : true;
  if (within === false) return [];
  const place = decimalPlaceFor(
    Math.min(logSize - (digits ?? DEFAULT_DIGITS) * BITS_PER_DIGIT, logGap - SEPARATION_BITS),
  );
  // A disc about a real point that holds one root of a real polynomial holds a real one.
  const decided = count === 1 && logModulus > -Infinity && within && (real || !range);
  if (disc.logRadius > logRadiusFor(place) || !(decided || atCap)) return undefined;

  const { re, im, radius } = toDoubles(disc);
  const root: Root = { re, im, multiplicity: count, radius: exact && logModulus === -Infinity ? 0 : radius };
  if (count > 1 && !exact) root.claim = "cluster";
  if (count === 1 && members[0].root.condition !== undefined) root.condition = members[0].root.condition;
  if (digits !== undefined || (root.radius !== 0 && Math.log2(radius) > Math.min(logGap - 2, logSize - 48)))
    root.decimal = toDecimal(disc, place);
  return [root];
}

function solveEnclosed(
  problem: RootProblem,
  constants: EnclosedCoefficients,
  inner: RootsMethod,
  context: Context,
): RootSet {
  const shownBits = Math.ceil(Math.max(problem.digits ?? 0, DEFAULT_DIGITS) * BITS_PER_DIGIT) + GUARD_BITS;
  const finestBits = shownBits + equalBits(constants.numberBits);
  for (
    let precision = 2 * shownBits, first = true;
    precision <= MOST_PRECISION;
    precision *= 2, first = false
  ) {
    context.step();
    const discs = constants.at(precision);
    const polynomial = centralPolynomial(discs, () => {
      context.checkTime();
    });
    const digits = Math.ceil((first ? shownBits : Math.max(finestBits, precision / 4)) / BITS_PER_DIGIT);
    const solved = context.run(inner, { polynomial, certify: true, digits, start: problem.start });
    if (solved.certificate !== "given")
      return { ...solved, roots: solved.roots.map(withoutRadius), certificate: "none" };
    const groups = provedGroups(solved.roots, polynomial.degree, perturbationOf(discs), context);
    const order = new Map(solved.roots.map((root, i) => [root, i]));
    groups.sort((a, b) => (order.get(a.members[0].root) ?? 0) - (order.get(b.members[0].root) ?? 0));
    const lists = groups.map((group) => rootOf(group, problem, constants));
    if ((groups.length === 0 && polynomial.degree > 0) || !lists.every((list) => list !== undefined))
      continue;
    const roots = lists.flat().sort((a, b) => a.re - b.re || a.im - b.im);
    const { backwardError } = solved;
    return problem.certify
      ? { roots, certificate: "given", backwardError }
      : { roots: roots.map(withoutRadius), certificate: "none", backwardError };
  }
  throw new RootsmithError(
    "limit-exceeded",
    `The constants would need more than ${MOST_PRECISION} bits. Ask for fewer digits, or give the repeated factors apart.`,
  );
}

/** Solves a polynomial with constants such as `sqrt(2)`, by the method `roots` (default `rootsPipeline()`) on approximations. */
export function enclosedRoots(options: { readonly roots?: RootsMethod | undefined } = {}): RootsMethod {
  optionsChecker("enclosed-roots", { roots: strategyOfStage("roots") })(options);
  const { roots: inner = rootsPipeline() } = options;
  return {
    id: "enclosed-roots",
    stage: rootsStage,
    summary: "For irrational constants: ever closer approximations, and discs that allow for the difference.",
    settings: options,
    uses: { roots: inner },
    run(problem, context) {
      const { constants } = problem.polynomial;
      // An uncertainty that the caller gives is far above that of the first approximation.
      return constants && problem.uncertainty === undefined
        ? solveEnclosed(problem, constants, inner, context)
        : context.run(inner, problem);
    },
  };
}

/** Reads a user's polynomial, which may have irrational constants, under the call's time limit. */
export function readInput(input: unknown, context: Context): CheckedPolynomial {
  return readWithConstants(input, () => {
    context.checkTime();
  });
}

/** Runs a method on a problem, by way of approximations if it has irrational constants. */
export function runMethod(method: RootsMethod, problem: RootProblem, context: Context): RootSet {
  return context.run(problem.polynomial.constants ? enclosedRoots({ roots: method }) : method, problem);
}
