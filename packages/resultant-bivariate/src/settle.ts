// From a search's findings to the result: distinct zeros, polished and certified.
import { addUp, modulusUp } from "@rootsmith/interval";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { mergeFindings, type Curve, type Zero } from "./merge.ts";
import { isDiscontinuity, polish } from "./newton.ts";
import type { Findings, PlaneProblem, Rectangle, zeroProofStage } from "./problem.ts";
import { around, clipped, connectedGroups, halfWidth, hull, joined, unitAt, widened } from "./rectangles.ts";
import { toBox, type Intersection, type IntersectionPoint } from "./result.ts";

type Prover = StrategyOf<typeof zeroProofStage> | undefined;

/** A zero after polishing, with the box that is proved to hold it. */
export interface Settled extends Zero {
  readonly condition: number;
  readonly proof: Rectangle | undefined;
}

/** What is known of a problem's zeros. */
export interface State {
  readonly zeros: readonly Settled[];
  readonly curves: readonly Curve[];
  readonly unresolved: readonly Rectangle[];
}

/** Where the curves of a contact are so close that intervals would need thousands of boxes to tell them apart. */
export function contactRegion({ box: own, multiplicity = 2 }: Zero, box: Rectangle): Rectangle {
  const reach = 1e-6 ** (1 / multiplicity);
  return widened(own, reach * unitAt(box, 0, own[0]), reach * unitAt(box, 1, own[2]));
}

/** A proof whose box is wider than this share of the coordinates shows a crossing that doubles place badly. */
const SHARP = 2 ** -42;

/** Whether a zero is proved, and known to nearly all the digits of doubles. */
export const isSharp = ({ proof, point }: Settled, box: Rectangle): boolean =>
  proof !== undefined &&
  point.every((at, axis) => halfWidth(proof, axis) <= SHARP * Math.max(Math.abs(at), unitAt(box, axis, at)));

/** Polishes the simple zeros unless `bare`, and proves them if there is a prover. */
export function certified(
  problem: PlaneProblem,
  candidates: readonly Zero[],
  bare: boolean,
  prover: Prover,
  context: Context,
): Settled[] {
  const { f, g, box } = problem;
  const polished = candidates.map((zero) => {
    if (zero.multiplicity !== 1) return { point: zero.point, condition: Infinity };
    const { point, condition } = polish(problem, zero.point, zero.box);
    return { point: bare ? zero.point : point, condition };
  });
  const proofs = prover ? context.run(prover, { f, g, box, points: polished.map(({ point }) => point) }) : [];
  const all = candidates.map(({ box: own, multiplicity }, k): Settled => {
    const proof = (multiplicity ?? 1) === 1 ? proofs.at(k) : undefined;
    return {
      point: polished[k].point,
      box: own,
      multiplicity: proof ? 1 : multiplicity,
      condition: polished[k].condition,
      proof,
    };
  });
  // Certified boxes that meet may hold one zero twice.
  return connectedGroups(
    all.map(({ proof, point }) => proof ?? around(point[0], point[1])),
    box,
  ).map((group) => {
    const members = group.map((k) => all[k]);
    return members.length === 1
      ? members[0]
      : {
          ...members[0],
          box: members.map((zero) => zero.proof ?? zero.box).reduce(hull),
          proof: undefined,
          multiplicity: undefined,
        };
  });
}

export function settle(problem: PlaneProblem, findings: Findings, prover: Prover, context: Context): State {
  const merged = mergeFindings(findings.found, problem.box);
  const breaks = new Set(
    merged.zeros.filter((zero) => zero.multiplicity === undefined && isDiscontinuity(problem, zero.box)),
  );
  const candidates = merged.zeros.filter((zero) => !breaks.has(zero));
  return {
    zeros: certified(problem, candidates, findings.bare ?? false, prover, context),
    curves: merged.curves,
    unresolved: [...findings.unresolved, ...merged.vague, ...Array.from(breaks, (zero) => zero.box)],
  };
}

function pointOf(
  { point: [x, y], box: own, multiplicity, condition, proof }: Settled,
  box: Rectangle,
): IntersectionPoint {
  const r = proof ?? own;
  const distance = modulusUp(
    Math.max(addUp(r[1], -x), addUp(x, -r[0])),
    Math.max(addUp(r[3], -y), addUp(y, -r[2])),
  );
  const onBoundary = r[0] <= box[0] || r[1] >= box[1] || r[2] <= box[2] || r[3] >= box[3];
  const point: IntersectionPoint = { x: x + 0, y: y + 0, certified: proof !== undefined, onBoundary };
  if (multiplicity !== undefined) point.multiplicity = multiplicity;
  if (proof) point.radius = distance;
  else point.uncertainty = distance;
  if (condition < Infinity) point.condition = condition;
  return point;
}

const byPosition = (a: IntersectionPoint, b: IntersectionPoint): number => a.x - b.x || a.y - b.y;

/** `complete` says whether the rest of the box is proved to have no zero. */
export function intersectionOf(
  { zeros, curves, unresolved }: State,
  box: Rectangle,
  complete: boolean,
): Intersection {
  return {
    points: zeros.map((zero) => pointOf(zero, box)).sort(byPosition),
    curves: curves.map((curve) => ({
      box: toBox(clipped(curve.box, box)),
      arcs: curve.pieces
        .filter(({ kind }) => kind === "arc")
        .map(({ points }) => points.map(([x, y]): [number, number] => [x, y])),
    })),
    unresolved: joined(unresolved, box).map(toBox),
    status: unresolved.length > 0 ? "incomplete" : curves.length > 0 ? "not-isolated" : "complete",
    proved: complete && curves.length === 0 && zeros.every(({ proof }) => proof),
  };
}
