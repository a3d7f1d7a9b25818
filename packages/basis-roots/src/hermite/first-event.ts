import { UNIT_ROUNDOFF } from "@rootsmith/core-linalg";
import { createContext, optionsChecker } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { scaledReal } from "@rootsmith/interval/internal";
import { readRealData, type InterpolationData } from "./interpolant.ts";
import { fromUnit, measureAt, trueRoots, unitForm } from "./pencil.ts";
import { barycentricForm } from "./weights.ts";

/** Options of {@link firstEvent}. */
export interface EventOptions {
  /** The shape parameter r > −1 of the denominator 1 + (r − 3)·θ(1 − θ). Default 3, a polynomial. */
  readonly shape?: number | undefined;
}

/** The residual, relative to the terms, up to which the real part of a complex pair counts as a touch. */
const TOUCH = 64 * UNIT_ROUNDOFF;

const checkOptions = /* @__PURE__ */ optionsChecker("firstEvent", {
  shape: /* @__PURE__ */ v.custom(
    (r) => typeof r === "number" && r > -1 && r < Infinity,
    "a number above −1",
  ),
});

/**
 * The first time in a step of an ODE solver at which an event function's interpolant is 0, or `undefined`. The step runs
 * from the first node to the last, forward or backward, ends included. It also finds an event that only touches 0, and one
 * between ends of the same sign.
 *
 * @example
 * firstEvent({ nodes: [0, 1], taylor: [[0.1, -2], [0.2, 3]] }); // 0.0518
 */
export function firstEvent(step: InterpolationData, options: EventOptions = {}): number | undefined {
  checkOptions(options);
  const { nodes, taylor } = readRealData(step);
  const { shape = 3 } = options;
  if (nodes.length < 2 || (shape !== 3 && taylor.flat().length < 3))
    throw invalid("A step needs data at its two ends, and with a shape three data in all.");
  const [start, end] = [nodes[0], nodes[nodes.length - 1]];
  const h = end - start;
  const thetas = nodes.map((t) => (t - start) / h);
  if (thetas.some((theta) => theta < 0 || theta > 1))
    throw invalid("The nodes of a step must lie between its first and its last.");
  const context = createContext();
  const data = taylor.map((row) => row.map((c, k) => scaledReal(c * h ** k)));
  const unit = unitForm(
    barycentricForm(thetas.map(scaledReal), data, context, [1, shape - 3, 3 - shape].map(scaledReal)),
  );
  const roots = trueRoots(unit, context);
  const inside = roots
    .filter((s) => s.im === 0 || measureAt(unit, { re: s.re, im: 0 }).residual <= TOUCH)
    .map((s) => fromUnit(unit, s).re)
    .filter((theta) => theta >= 0 && theta <= 1);
  // Rounding may put a root at an end outside the step; a zero or a change of sign in the data is sure.
  const sure = thetas.filter((_, i) => Math.sign(taylor[i][0]) * Math.sign(taylor[0][0]) <= 0);
  const atStart =
    roots.some((s) => s.im === 0 && Math.abs(s.re + 1) < 1e-14) &&
    taylor[0][0] * h * (taylor[0].at(1) ?? -taylor[0][0] * h) <= 0;
  const first = atStart ? 0 : Math.min(...inside, ...sure);
  return first === Infinity
    ? undefined
    : thetas.includes(first)
      ? nodes[thetas.indexOf(first)]
      : start + first * h;
}
