// What samples in doubles show of two formulas may be noise. Each point without a proof and each curve is kept only
// if it survives rising precision. What that cannot decide is unresolved.
import {
  constantPlace,
  contactAllowance,
  contactsIn,
  isZeroForm,
  numberTree,
  shareCurve,
  vanishesAt,
  type Contact,
  type PlaneFormula,
} from "@rootsmith/expression/internal";
import { parseRational, type Rational } from "@rootsmith/interval";
import { RootsmithError, type Context, type Stage, type StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import type { Curve } from "../merge.ts";
import { polish } from "../newton.ts";
import type { PlaneProblem, Rectangle } from "../problem.ts";
import {
  around,
  centerOf,
  clamped,
  clipped,
  halfWidth,
  hull,
  joined,
  localSize,
  meet,
  pushQuarters,
  relativeSize,
  unitAt,
  widened,
} from "../rectangles.ts";
import { contactRegion, isSharp, type Settled, type State } from "../settle.ts";

/** Takes what samples found of two formulas, and gives what is left of it when rounding errors are ruled out. */
export const contactStage: Stage<"contact", PlaneProblem & { readonly state: State }, State> = {
  family: "intersect",
  name: "contact",
  shape: () =>
    v.object({
      zeros: v.array(v.unknown(), "a list"),
      curves: v.array(v.unknown(), "a list"),
      unresolved: v.array(v.unknown(), "a list"),
    }),
};

/** Local sizes: of the rectangle in which a curve is tested, of the margin that the proof of completeness leaves about a contact, and at which none is split. */
const [PROBE, MARGIN, LEAST_SIZE] = [2 ** -20, 2 ** -6, 2 ** -24];
/** A curve is tested at so many places, and so many rectangles are looked at. */
const [MOST_PROBES, MOST_RECTANGLES] = [12, 4000];
/** A singular point is sought among the numbers with up to so many digits beyond the size of the box. */
const MOST_DIGITS = 9;

/** A rectangle with a margin of this local size. The margin has the shape of the box, in which a curve is seldom steep. */
function margined(r: Rectangle, size: number, box: Rectangle): Rectangle {
  const share =
    size * Math.max(...[0, 1].map((axis) => unitAt(box, axis, r[2 * axis]) / halfWidth(box, axis)));
  return widened(r, share * halfWidth(box, 0), share * halfWidth(box, 1));
}

/** A thin rectangle, widened to the shape of the box. Enclosures of a curve that leave it would force many splits. */
function inShapeOf(r: Rectangle, box: Rectangle): Rectangle {
  const share = relativeSize(r, box);
  return hull(r, around(...centerOf(r), share * halfWidth(box, 0), share * halfWidth(box, 1)));
}

/** A proved contact as a zero of the result. */
export function settledOf({ point, box, multiplicity, simple }: Contact, problem: PlaneProblem): Settled {
  const condition = simple ? polish(problem, point, box).condition : Infinity;
  return {
    point: clamped(problem.box, ...point),
    box,
    multiplicity,
    condition,
    proof: simple ? box : undefined,
  };
}

function survives(pair: readonly PlaneFormula[], { pieces }: Curve, box: Rectangle): boolean {
  if (pair.every(({ branches }) => branches.kind === "value" && isZeroForm(branches.form))) return true;
  const arcs = pieces.filter(({ kind }) => kind === "arc");
  const verdicts = arcs
    .filter((_, k) => k % Math.ceil(arcs.length / MOST_PROBES) === 0)
    .map(({ points }) =>
      shareCurve(pair, margined(around(...points[Math.floor(points.length / 3)]), PROBE, box)),
    );
  return verdicts.includes(true) && !verdicts.includes(false);
}

/** Where both curves are singular, neither is a graph. The point stands if both formulas vanish at short decimals there. */
function atShortDecimals(pair: readonly PlaneFormula[], zero: Settled, box: Rectangle): Settled | undefined {
  const reach = widened(zero.box, 2 * halfWidth(zero.box, 0), 2 * halfWidth(zero.box, 1));
  for (let digits = 0; digits <= MOST_DIGITS; digits++) {
    const texts = zero.point.map((at, axis) => {
      const place = Math.floor(Math.log10(unitAt(box, axis, at))) - digits;
      return `${Math.round(at / 10 ** place)}e${place}`;
    });
    const [x, y] = texts.map(Number);
    if (!meet(around(x, y), margined(reach, PROBE, box))) continue;
    const point = texts.map((text) =>
      constantPlace(numberTree(parseRational(text, "a coordinate") as Rational)),
    );
    if (pair.every(({ branches }) => vanishesAt(branches, point)))
      return { ...zero, point: [x, y], multiplicity: undefined };
  }
  return undefined;
}

/** The common zeros in some regions, and the parts of them that stay undecided. */
function solveRegions(
  pair: readonly PlaneFormula[],
  queue: Rectangle[],
  box: Rectangle,
  context: Context,
): { contacts: Contact[]; left: Rectangle[] } {
  const [contacts, left]: [Contact[], Rectangle[]] = [[], []];
  const allowance = contactAllowance(context);
  let done = 0;
  try {
    for (; done < queue.length && done < MOST_RECTANGLES; done++) {
      const cell = queue[done];
      context.step();
      if (pair.some((h) => h.misses(cell))) continue;
      const found = contactsIn(pair, cell, allowance);
      if (found)
        contacts.push(
          ...found.filter((own) => meet(own.box, box) && !contacts.some((known) => meet(known.box, own.box))),
        );
      else if (localSize(cell, box) < LEAST_SIZE) left.push(cell);
      else pushQuarters(queue, cell);
    }
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code === "time-limit") throw error;
    context.note(error.message);
  }
  return { contacts, left: left.concat(queue.slice(done)) };
}

/** Follows one curve as a graph, and proves the zeros of the other formula along it, in as many bits as that needs. */
export function risingPrecision(): StrategyOf<typeof contactStage> {
  return {
    id: "rising-precision",
    stage: contactStage,
    summary: "Settles tangencies, near misses and shared curves of two formulas in big floats.",
    unsuitable: ({ f, g }) => (f.exact && g.exact ? undefined : "it needs two formulas."),
    run(problem, context) {
      const { box, state } = problem;
      const pair = [problem.f.exact, problem.g.exact] as PlaneFormula[];
      const curves = state.curves.filter((curve) => survives(pair, curve, box));
      const regions = state.curves.filter((curve) => !curves.includes(curve)).map((curve) => curve.box);
      const singular: Settled[] = [];
      for (const zero of state.zeros.filter(({ proof }) => !proof)) {
        const isSmooth = shareCurve(pair, margined(zero.box, PROBE, box)) === false;
        const exact = isSmooth ? undefined : atShortDecimals(pair, zero, box);
        if (exact) singular.push(exact);
        else regions.push(contactRegion(zero, box));
      }
      const doubtful = [...regions.map((r) => clipped(margined(r, MARGIN, box), box)), ...state.unresolved];
      // Noise may have joined two shallow crossings, of which the proof holds only one.
      for (const zero of state.zeros) {
        if (!zero.proof || isSharp(zero, box)) continue;
        const own = hull(zero.proof, zero.box);
        doubtful.push(clipped(margined(inShapeOf(own, box), PROBE, box), box));
      }
      const { contacts, left } = solveRegions(pair, joined(doubtful, box), box, context);
      const kept = state.zeros.filter(
        ({ proof }) => proof && !contacts.some((contact) => meet(contact.box, proof)),
      );
      const isExplained = (r: Rectangle): boolean =>
        singular.some((zero) => meet(margined(zero.box, PROBE, box), r));
      return {
        zeros: [...kept, ...singular, ...contacts.map((contact) => settledOf(contact, problem))],
        curves,
        unresolved: left.filter((r) => localSize(r, box) > LEAST_SIZE || !isExplained(r)),
      };
    },
  };
}
