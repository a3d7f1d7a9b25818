// From the roots of an approximation q to discs that hold those of every p with |p_k − q_k| ≤ e_k. By Rouché's
// theorem p and q have as many roots in a circle on which Σ e_k|z|^k < |q(z)|, and |q| is bounded from its own roots.
// Sizes are logarithms to base 2, each with a bit to spare for their own rounding.
import type { Context } from "@rootsmith/strategy";
import type { Majorant } from "../local/majorant.ts";
import { withoutNoise, type PreciseDisc } from "../pipeline/rounding.ts";
import { add, divide, fromInteger, log2Modulus, log2Sum, subtract } from "../precise/dyadic.ts";
import { logDistance, preciseRoot, type PreciseRoot } from "../precise/root-discs.ts";
import type { Root } from "../result.ts";

/** A disc that holds `count` roots of the true polynomial, and no other. */
export interface Group extends PreciseDisc {
  readonly members: readonly PreciseRoot[];
  readonly count: number;
  /** log₂ of the distance from its centre to the nearest root outside. */
  readonly logGap: number;
}

/** How the approximation and the true polynomial can differ. */
export interface Perturbation {
  readonly errors: Majorant;
  readonly logLeading: number;
  /** How many of the lowest coefficients are exactly 0 in both. */
  readonly zeros: number;
}

/** A disc about the members' own, with its centre on an axis if that is as good. */
function hullOf(members: readonly PreciseRoot[], count: number): PreciseDisc {
  if (members.length === 1) return members[0];
  const total = members.map(({ center }) => center).reduce(add);
  const center = divide(total, fromInteger(members.length), total.exponent - count);
  const reach = members.map((m) => log2Sum(log2Modulus(subtract(center, m.center)), m.logRadius));
  return withoutNoise(withoutNoise({ center, logRadius: Math.max(...reach) }));
}

/** The members' proved disc or, if the perturbation can carry them too far, the nearest root outside. */
function prove(
  members: readonly PreciseRoot[],
  all: readonly PreciseRoot[],
  degree: number,
  { errors, logLeading, zeros }: Perturbation,
): Group | PreciseRoot {
  const count = members.reduce((sum, { root }) => sum + root.multiplicity, 0);
  const { center, logRadius } = hullOf(members, count);
  const own = new Set(members);
  // The doubles of one member stand for the centre only if all lie within a roundoff of it.
  const near = logRadius < log2Modulus(center) - 52 ? members[0].root : { ...members[0].root, re: NaN };
  let [logScale, logGap, nearest] = [logLeading, Infinity, members[0]];
  for (const other of all) {
    if (own.has(other)) continue;
    const log = logDistance(center, near, other);
    logScale += other.root.multiplicity * log;
    if (log < logGap) [logGap, nearest] = [log, other];
  }
  if (log2Modulus(center) === -Infinity && count === zeros)
    return { center, logRadius, members, count, logGap };
  // Within this radius the other factors of q lose less than one bit in all.
  const logWidest = logGap - Math.log2(2 * degree + 4);
  const needed = (logMargin: number): number =>
    (errors.taylor(0, Math.max(-(2 ** 24), log2Sum(log2Modulus(center), log2Sum(logRadius, logMargin)))) +
      2 -
      logScale) /
    count;
  for (let logMargin = needed(-Infinity) + 1; log2Sum(logRadius, logMargin) < logWidest;) {
    const next = needed(logMargin);
    if (next <= logMargin)
      return { center, logRadius: log2Sum(logRadius, logMargin), members, count, logGap };
    logMargin = next + 1;
  }
  return nearest;
}

/** Disjoint discs for all the roots. Those that the perturbation can bring together share one. */
export function provedGroups(
  roots: readonly Root[],
  degree: number,
  perturbation: Perturbation,
  context: Context,
): Group[] {
  const all = roots.map(preciseRoot);
  const waiting = new Set(all.map((member) => [member]));
  const home = new Map([...waiting].map((members) => [members[0], members]));
  const proved = new Map<PreciseRoot[], Group>();
  for (const members of waiting) {
    context.checkTime();
    const outcome = prove(members, all, degree, perturbation);
    if ("count" in outcome) {
      proved.set(members, outcome);
      continue;
    }
    const others = home.get(outcome) ?? [];
    if (others === members) return [];
    const joined = [...members, ...others];
    waiting.delete(others);
    proved.delete(others);
    waiting.add(joined);
    for (const member of joined) home.set(member, joined);
  }
  return [...proved.values()];
}
