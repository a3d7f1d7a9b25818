import { readPolynomial, type CheckedPolynomial, type PolynomialInput } from "@rootsmith/polynomial";
import { readInput } from "@rootsmith/root-iteration/internal";
import { createContext, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { Solver } from "../enclose/solver.ts";
import { rootsMethod } from "../solve.ts";
import { memberOf, readBox, toleranceSchema, type Box, type Member } from "./box.ts";
import { tally, type CountOptions, type RootCounts } from "./count-roots.ts";
import { LEFT_HALF_PLANE, UNIT_DISC, type Edge } from "./edges.ts";
import { exclusionTest } from "./exclusion.ts";
import { sidesOf } from "./sides.ts";

/** The options of {@link stability}. */
export interface StabilityOptions extends CountOptions {
  /** Whether stable roots lie left of the imaginary axis, or inside the unit circle. It has no default. */
  readonly time: "continuous" | "discrete";
}

/** The result of {@link stability}. */
export interface StabilityResult {
  /**
   * `"marginal"`: no root is outside, and those on the edge are simple. With a tolerance: `"stable"` if all members
   * of the box are, `"unstable"` if one is, and else `"undecided"`.
   */
  verdict: "stable" | "marginal" | "unstable" | "undecided";
  /** The roots of the polynomial as given; `inside` is the stable side. */
  counts: RootCounts;
  /** With a tolerance and the verdict `"unstable"`: a member of the box that is. */
  witness?: Member;
  trace: TraceEntry[];
}

type Verdict = StabilityResult["verdict"];

const checkOptions = /* @__PURE__ */ callOptionsChecker("stability", {
  time: /* @__PURE__ */ v.picklist(["continuous", "discrete"], '"continuous" or "discrete"'),
  tolerance: /* @__PURE__ */ toleranceSchema(),
});

/** The exact verdict on one polynomial. */
export function verdictOf(
  p: CheckedPolynomial,
  edge: Edge,
  solver: Solver,
): { verdict: Verdict; counts: RootCounts } {
  const { roots, sides } = sidesOf(p, [edge], solver);
  const counts = tally(roots, [edge], sides);
  if (counts.outside === 0 && counts.boundary === 0) return { verdict: "stable", counts };
  const repeated = roots.some(({ multiplicity }, i) => sides[0][i] === 0 && multiplicity > 1);
  return { verdict: counts.outside > 0 || repeated ? "unstable" : "marginal", counts };
}

/** Kharitonov's four corners: the coefficients go low, low, high, high, from each of four places on. */
const kharitonovShares = ({ freedoms }: Box): number[][] =>
  [0, 1, 2, 3].map((shift) => freedoms.map(({ power }) => ((power + shift) % 4 < 2 ? -1 : 1)));

/** The corners with the least and the greatest value at 1 and at −1, where the values of a real box form only a segment. */
const realEndShares = ({ freedoms }: Box): number[][] =>
  [1, -1].flatMap((z) => [1, -1].map((sign) => freedoms.map(({ power }) => sign * z ** power)));

function verdictOnBox(
  box: Box,
  own: Verdict,
  edge: Edge,
  solver: Solver,
): Pick<StabilityResult, "verdict" | "witness"> {
  const verdicts: Verdict[] = [];
  const judge = (member: Member): Verdict => verdictOf(readPolynomial(member), edge, solver).verdict;
  const witnessAmong = (candidates: readonly (readonly number[])[]): Member | undefined => {
    for (const shares of candidates) {
      const exact = memberOf(box, shares, false);
      verdicts.push(judge(exact));
      if (verdicts.at(-1) !== "unstable") continue;
      const rounded = memberOf(box, shares, true);
      return judge(rounded) === "unstable" ? rounded : exact;
    }
    return undefined;
  };
  const outcome = (
    witness: Member | undefined,
    stable: boolean,
  ): Pick<StabilityResult, "verdict" | "witness"> =>
    witness ? { verdict: "unstable", witness } : { verdict: stable ? "stable" : "undecided" };

  const middle = own === "unstable" ? [box.freedoms.map(() => 0)] : [];
  if (edge.kind === "line" && box.center.real) {
    const witness = witnessAmong([...middle, ...kharitonovShares(box)]);
    return outcome(witness, own === "stable" && verdicts.every((verdict) => verdict === "stable"));
  }
  if (own === "unstable") return outcome(witnessAmong(middle), false);
  const exclusion = exclusionTest(box, solver.context)(edge);
  if (exclusion.excluded) return outcome(undefined, own === "stable");
  // At the gauge a root is on the edge, so one of the members a little further on, or before, has it outside.
  const crossing = exclusion.touching.flatMap(({ gauge, shares }) =>
    [1, (1 + gauge) / 2, gauge * 1.001, gauge * 0.999, -1].map((factor) =>
      shares().map((share) => share * Math.min(1, factor)),
    ),
  );
  return outcome(witnessAmong([...crossing, ...realEndShares(box), ...kharitonovShares(box)]), false);
}

/**
 * Whether a system with this characteristic polynomial is stable. The coefficients are taken as they stand, and the
 * verdict is exact. With `tolerance` it is about a whole box of coefficients.
 *
 * @example
 * stability({ descending: [1, -1.011, 1] }, { time: "discrete" }).verdict; // "marginal"
 * stability("(s+1)(s+2)(s+3)(s+4)", { time: "continuous", tolerance: 0.3 }).verdict; // "stable"
 */
export function stability(polynomial: PolynomialInput, options: StabilityOptions): StabilityResult {
  checkOptions(options);
  const time = (options as Partial<StabilityOptions> | undefined)?.time;
  if (time === undefined)
    throw invalid(
      'stability needs the option time: "continuous" for a polynomial in s, or "discrete" for one in z.',
    );
  const context = createContext(options);
  const solver = new Solver(rootsMethod("stability", options), context);
  const edge = time === "continuous" ? LEFT_HALF_PLANE : UNIT_DISC;
  const p = readInput(polynomial, context);
  const box = readBox(polynomial, p, options.tolerance);
  const { verdict, counts } = verdictOf(p, edge, solver);
  if (!box) {
    const alone = options.tolerance !== undefined && verdict === "unstable";
    const witness = alone && memberOf({ center: p, freedoms: [], leading: 0 }, [], false);
    return { verdict, counts, ...(witness && { witness }), trace: context.trace };
  }
  return { ...context.folded(() => verdictOnBox(box, verdict, edge, solver)), counts, trace: context.trace };
}
