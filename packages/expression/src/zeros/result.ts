// Proved zeros as a call returns them.
import {
  BIG_ZERO,
  addUp,
  bigAbs,
  bigCompare,
  bigDiscAt,
  bigDiscGreatestModulus,
  bigDiscSubtract,
  bigFromDecimal,
  bigFromDouble,
  bigNegate,
  bigToDecimal,
  bigToDecimalPlace,
  bigToDouble,
  bigDiscsDisjoint,
  bigAdd,
  formatDecimal,
  type BigDisc,
  type BigFloat,
} from "@rootsmith/interval";
import { log2Most, log2Size } from "./cluster.ts";
import type { Group } from "./groups.ts";
import { centreOf, gapBetween } from "./places.ts";

/** One distinct zero of a function. */
export interface FunctionZero {
  re: number;
  im: number;
  multiplicity: number;
  /** The radius of the proved disc around (re, im). Absent when nothing is proved. */
  radius?: number;
  /** Under the certificate `"nearby"`, what `radius` proves, as for `roots`. */
  claim?: "cluster" | "structured" | "local";
  /** The zero as text, when doubles cannot hold it or tell it from another. The proof is about this. */
  decimal?: { re: string; im: string; radius: string };
}

/** The zeros of a function, by real part and then imaginary part. */
export interface FunctionZeros {
  zeros: FunctionZero[];
  /**
   * `"given"`: the discs are disjoint, each holds exactly `multiplicity` zeros, and the region has no other.
   * `"nearby"`: as for `roots`, of a polynomial with rounded coefficients. `"none"`: nothing is proved.
   */
  certificate: "given" | "nearby" | "none";
}

const LEAST_NORMAL = 2 ** -1022;
/** The text of a zero goes so many digits beyond the distance to its neighbour. */
const SPARE_DIGITS = 17;

/** The doubles nearest to a disc's centre, and a radius about them. A part that is not told from 0 is 0. */
function inDoubles(
  disc: BigDisc,
  near: BigDisc = disc,
): Required<Pick<FunctionZero, "re" | "im" | "radius">> {
  const part = (x: BigFloat): number => (bigCompare(bigAbs(x), disc.radius) <= 0 ? 0 : bigToDouble(x) + 0);
  const [re, im] = [part(near.re), part(near.im)];
  const offset = bigDiscSubtract(disc, bigDiscAt(bigFromDouble(re), bigFromDouble(im)), 64);
  return { re, im, radius: bigToDouble(bigDiscGreatestModulus(offset), "up") };
}

function inDecimals({ re, im, radius }: BigDisc, log2Gap: number): NonNullable<FunctionZero["decimal"]> {
  const place = Math.floor(log2Gap * Math.log10(2)) - SPARE_DIGITS;
  const text = (x: BigFloat): string => formatDecimal(bigToDecimalPlace(x, place), place);
  const total = bigAdd(radius, bigFromDecimal(`1e${place}`, 30, "up"), 30, "up");
  return { re: text(re), im: text(im), radius: bigToDecimal(total, 2, "up") };
}

/** Groups, in the order of their real parts, as zeros. Two that mirror each other in the real axis do so exactly. */
export function zerosOfGroups(groups: readonly Group[]): FunctionZero[] {
  const discs = groups.map(({ disc }) => disc);
  const rough = discs.map((disc) => inDoubles(disc));
  const neighbours = (i: number): number[] => {
    const isNear = (j: number): boolean =>
      j in rough && Math.abs(rough[j].re - rough[i].re) <= 2 * addUp(rough[i].radius, rough[j].radius);
    let [first, last] = [i, i];
    while (isNear(first - 1)) first--;
    while (isNear(last + 1)) last++;
    return Array.from({ length: last - first + 1 }, (_, k) => first + k).filter((j) => j !== i);
  };
  const zeros = discs.map((disc, i): FunctionZero => {
    const near = neighbours(i);
    const meets = (j: number, sign: number): boolean =>
      Math.abs(rough[j].im - sign * rough[i].im) <= 2 * (rough[i].radius + rough[j].radius);
    const mirrors = (j: number): BigDisc => ({ ...discs[j], im: bigNegate(discs[j].im) });
    const twin =
      rough[i].im < 0 ? near.find((j) => meets(j, -1) && !bigDiscsDisjoint(disc, mirrors(j))) : undefined;
    const zero = {
      ...(twin === undefined ? rough[i] : inDoubles(disc, mirrors(twin))),
      multiplicity: groups[i].multiplicity,
    };
    const gaps = near
      .filter((j) => meets(j, 1))
      .map((j) => log2Most(gapBetween(centreOf(disc), centreOf(discs[j]))));
    const isFaint =
      Math.hypot(zero.re, zero.im) < LEAST_NORMAL && bigDiscsDisjoint(disc, bigDiscAt(BIG_ZERO));
    if (isFaint) gaps.push(log2Size(disc));
    return gaps.length > 0 ? { ...zero, decimal: inDecimals(disc, Math.min(...gaps)) } : zero;
  });
  return zeros.sort((a, b) => a.re - b.re || a.im - b.im);
}
