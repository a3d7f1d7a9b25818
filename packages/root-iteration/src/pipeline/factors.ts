// Exact input that falls into factors, or is a polynomial in a power of x: each piece is tried in doubles first.
import { modulus } from "@rootsmith/core-linalg";
import { gcdBigInt } from "@rootsmith/interval";
import { absBigInt } from "@rootsmith/interval/internal";
import { log2Moduli, type CheckedPolynomial } from "@rootsmith/polynomial";
import { checkedIntegers } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { COLUMN } from "../kernels/horner.ts";
import type { Reduction } from "../precise/stages.ts";
import type { RealRange, Root } from "../result.ts";
import { rootsOfDiscs } from "./double-roots.ts";
import { firstPass, type SolverStages } from "./doubles.ts";
import { areDisjoint, discsOfPower, powerOf } from "./power-discs.ts";
import { realRootsIn } from "./range.ts";
import { smallRoots } from "./small.ts";

/** Up to this degree the test for repeated factors, O(n²), costs less than rounding long coefficients to doubles. */
const QUICK_TEST_DEGREE = 200;
/** From this power of x on, solving the shorter polynomial saves nearly all the work. */
export const LEAST_POWER = 4;

/** Up to this size a GCD of two coefficients costs next to nothing. */
const SHORT = 1n << 256n;

/** Whether long coefficients hint at repeated factors, whose constant terms divide the two lowest coefficients. */
export function looksRepeated(p: CheckedPolynomial): boolean {
  if (p.doubles || p.degree < 2 || p.degree >= COLUMN || p.looks !== "exact") return false;
  const [lowest, next] = p.exact().re;
  return absBigInt(lowest) < SHORT && gcdBigInt(lowest, next) ** 2n > absBigInt(lowest);
}

/** Whether to look for factors before the first pass. At low degree the fused pass has failed, or was not worth a try. */
export function reducesFirst(p: CheckedPolynomial): boolean {
  if (p.degree < 2 || p.scaled) return false;
  if (p.degree < COLUMN) return p.looks === "exact";
  return (
    powerOf(p) >= (p.doubles ? LEAST_POWER : 2) ||
    (!p.doubles && p.looks === "exact" && p.degree <= QUICK_TEST_DEGREE)
  );
}

/** Replaces the factors' condition numbers by those of the whole polynomial, whose derivative is a product over the roots. */
function setConditions(p: CheckedPolynomial, roots: readonly Root[], context: Context): void {
  const logs = log2Moduli(p.exact());
  for (const root of roots) {
    if (root.multiplicity > 1) continue;
    context.checkTime();
    const logModulus = Math.log2(modulus(root.re, root.im));
    let logSlope = logs[p.degree] + logModulus;
    for (const { re, im, multiplicity } of roots)
      if (re !== root.re || im !== root.im)
        logSlope += multiplicity * Math.log2(modulus(root.re - re, root.im - im));
    const sum = logs.reduce(
      (total, log, k) => total + Math.exp(Math.LN2 * (log + k * logModulus - logSlope)),
      0,
    );
    root.condition = Math.min(Number.MAX_VALUE, sum);
  }
}

/** The sorted roots in the range, if p is not its own factor and one pass in doubles proves those of each, apart from all others. */
export function rootsOfFactors(
  p: CheckedPolynomial,
  { power, factors }: Reduction,
  range: RealRange | undefined,
  stages: SolverStages,
  context: Context,
): Root[] | undefined {
  if (factors.at(0)?.factor.degree === p.degree || (range && !p.real)) return undefined;
  const roots: Root[] = [];
  for (const { factor, multiplicity } of factors) {
    const checked = checkedIntegers(factor);
    const small = stages.fused && smallRoots(checked, stages, 0, context);
    let own = Array.isArray(small) ? small : undefined;
    if (!own) {
      const pass = firstPass(checked, undefined, stages, context);
      own = pass?.complete ? rootsOfDiscs(pass.discs, pass.variableExponent) : undefined;
    }
    const all = own && power > 1 ? discsOfPower(own, power, checked.real) : own;
    if (!all) return undefined;
    for (const root of all)
      roots.push(
        multiplicity > 1 ? { re: root.re, im: root.im, multiplicity, radius: root.radius ?? NaN } : root,
      );
  }
  if (!areDisjoint(roots)) return undefined;
  if (factors.length > 1 && factors[0].multiplicity === 1) setConditions(p, roots, context);
  const wanted = range && realRootsIn(roots, true, range);
  return wanted ? (wanted.sure ? wanted.roots : undefined) : roots;
}
