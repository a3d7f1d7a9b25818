// The value of a real formula at a point that is known as a place, where guards may vanish.
import { BIG_ZERO, bigSign, type BigDisc } from "@rootsmith/interval";
import { quickFromBig, quickLeast } from "@rootsmith/interval/internal";
import { QUICK_BITS, atPrecision } from "../analytic/balls.ts";
import type { Branch } from "../analytic/branches.ts";
import { extraBitsOf } from "../analytic/function.ts";
import { stepsOf, type Form, type Node } from "../analytic/graph.ts";
import { Taylor } from "../analytic/series.ts";
import { LEAST_CAP, raisedPrecision, sharpenTo, type Place } from "./places.ts";

/** Encloses a node at a point, in one precision. */
export function valueAt(node: Node, point: readonly BigDisc[], bits: number): BigDisc | undefined {
  return atPrecision(bits, (balls) => {
    const inputs = point.map((disc) => [balls.fromBig(disc)]);
    const series = new Taylor(balls, 0).evaluate(stepsOf(node), inputs).get(node);
    return series && balls.toBig(series[0]);
  });
}

/** The sign of a node at a point: 0 if it is not told from 0 at the cap, and NaN if it has no enclosure. */
function signAt(node: Node, point: readonly Place[]): number {
  if (node.kind === "call" && node.name === "exp") return 1;
  for (let bits = QUICK_BITS, cap: number | undefined; ; bits = raisedPrecision(bits, point[0].disc)) {
    for (const place of point) sharpenTo(place, bits);
    const discs = point.map(({ disc }) => disc);
    const value = valueAt(node, discs, bits);
    if (value && quickLeast(quickFromBig(value)) > 0) return bigSign(value.re);
    if (value?.radius.mantissa === BIG_ZERO.mantissa) return 0;
    cap ??= Math.max(LEAST_CAP + extraBitsOf(stepsOf(node), discs), ...point.map((place) => place.cap()));
    if (bits >= cap) return value ? 0 : NaN;
  }
}

/** The sign of a form at a point; NaN where a denominator vanishes. */
export function signOfForm({ scale, factors }: Form, point: readonly Place[]): number {
  let sign = Math.sign(Number(scale.numerator));
  for (const [node, n] of factors) {
    const own = signAt(node, point);
    sign *= own === 0 && n < 0 ? NaN : n % 2 === 0 ? Math.abs(own) : own;
  }
  return sign;
}

/** The form that a formula takes at a point, and whether a guard vanishes there; `undefined` where it has no value. */
export function formAt(first: Branch, point: readonly Place[]): { form: Form; onGuard: boolean } | undefined {
  let [branch, onGuard] = [first, false];
  while (branch.kind === "guard") {
    const sign = signOfForm(branch.form, point);
    if (Number.isNaN(sign)) return undefined;
    onGuard ||= sign === 0;
    branch = branch.given(sign + 0);
  }
  return branch.kind === "value" ? { form: branch.form, onGuard } : undefined;
}

/** Whether a formula is defined at a point, and not told from 0 there. */
export function vanishesAt(first: Branch, point: readonly Place[]): boolean {
  const at = formAt(first, point);
  return at !== undefined && signOfForm(at.form, point) === 0;
}
