import { addUp, modulusUp } from "@rootsmith/interval";
import { checkStages, type Context, type Stage, type StrategyOf } from "@rootsmith/strategy";
import { cellSubdivision } from "./cells/subdivision.ts";
import { mergeFindings, type Curve, type Zero } from "./merge.ts";
import { isDiscontinuity, polish } from "./newton.ts";
import type {
  Findings,
  PlaneProblem,
  PlaneSearch,
  Rectangle,
  completenessStage,
  zeroProofStage,
} from "./problem.ts";
import { krawczyk } from "./proof/krawczyk.ts";
import { verifyComplete } from "./proof/verify-complete.ts";
import { around, clamped, connectedGroups, halfWidth, hull, joined, widened } from "./rectangles.ts";
import { toBox, type Intersection, type IntersectionPoint } from "./result.ts";
import { chebyshevBezout, type BezoutStages } from "./resultant/chebyshev-bezout.ts";

export const INTERSECT_SLOTS = [
  "plane-search",
  "zero-proof",
  "completeness",
  "resultant",
  "resultant-eigen",
  "eigenvalue-filter",
  "back-substitution",
] as const;

/** What a whole method of `intersect` is asked for. */
export interface IntersectProblem extends PlaneProblem {
  /** Whether to prove each simple zero, and whether to try to prove that there are no others. */
  readonly certify: boolean;
  readonly verify: boolean;
}

/** A whole method of `intersect`. */
export const intersectStage: Stage<"intersect", IntersectProblem, Intersection> = { name: "intersect" };

/** The stages of the default pipeline. Any of {@link BezoutStages} makes `chebyshev-bezout` the search. */
export interface IntersectStages extends BezoutStages {
  readonly "plane-search": PlaneSearch;
  readonly "zero-proof": StrategyOf<typeof zeroProofStage>;
  readonly completeness: StrategyOf<typeof completenessStage>;
}

/** A zero after polishing, with the box that is proved to hold it. */
interface Settled extends Zero {
  readonly condition: number;
  readonly proof: Rectangle | undefined;
}

/** The boxes that the proof leaves are searched again, unless there are more than this. */
const MOST_REVISITED = 4096;

function settle(
  problem: IntersectProblem,
  findings: Findings,
  prover: IntersectStages["zero-proof"],
  context: Context,
): { zeros: Settled[]; curves: Curve[]; unresolved: Rectangle[] } {
  const { f, g, box } = problem;
  const merged = mergeFindings(findings.found, box);
  const breaks = new Set(
    merged.zeros.filter((zero) => zero.multiplicity === undefined && isDiscontinuity(problem, zero.box)),
  );
  const candidates = merged.zeros.filter((zero) => !breaks.has(zero));
  const polished = candidates.map((zero) => {
    if (zero.multiplicity !== 1) return { point: zero.point, condition: Infinity };
    const { point, condition } = polish(problem, zero.point, zero.box);
    return { point: findings.bare ? zero.point : point, condition };
  });
  const proofs = problem.certify
    ? context.run(prover, { f, g, box, points: polished.map(({ point }) => point) })
    : [];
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
  const zeros = connectedGroups(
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
  return {
    zeros,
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

/** Where the curves of a contact are so close that intervals would need thousands of boxes to tell them apart. */
function contactRegion({ box: own, multiplicity = 2 }: Zero, box: Rectangle): Rectangle {
  const reach = 1e-6 ** (1 / multiplicity);
  return widened(own, reach * halfWidth(box, 0), reach * halfWidth(box, 1));
}

const clipped = (r: Rectangle, box: Rectangle): Rectangle => {
  const [[x0, y0], [x1, y1]] = [clamped(box, r[0], r[2]), clamped(box, r[1], r[3])];
  return [x0, x1, y0, y1];
};

/**
 * The default method of `intersect`: search, merge, polish and certify; then try to prove the rest of the box empty. Where
 * that fails, subdivision looks again at what is left, and so finds features that were too narrow for the first samples.
 */
export function intersectPipeline(stages: Partial<IntersectStages> = {}): StrategyOf<typeof intersectStage> {
  checkStages("intersectPipeline", INTERSECT_SLOTS, stages, "intersect");
  const {
    "plane-search": chosen,
    "zero-proof": prover = krawczyk(),
    completeness = verifyComplete(),
    ...bezout
  } = stages;
  const search = chosen ?? (Object.keys(bezout).length > 0 ? chebyshevBezout(bezout) : cellSubdivision());
  return {
    id: "intersect-auto",
    stage: intersectStage,
    summary: "Searches the box, certifies each simple zero, and tries to prove that none is missing.",
    unsuitable: () =>
      chosen && Object.keys(bezout).length > 0
        ? `give the stages of chebyshev-bezout to its factory, not beside ${chosen.id}.`
        : undefined,
    run(problem, context) {
      const { f, g, box } = problem;
      const findings = context.run(search, { f, g, box });
      let state = settle(problem, findings, prover, context);
      const verify = (): { proved: boolean; left: Rectangle[] } =>
        context.run(completeness, {
          f,
          g,
          box,
          certified: state.zeros.flatMap(({ proof }) => (proof ? [proof] : [])),
          excused: [
            ...state.zeros.flatMap((zero) => (zero.proof ? [] : [contactRegion(zero, box)])),
            ...state.curves.flatMap(({ pieces }) => pieces.map((piece) => piece.box)),
          ],
        });
      const everywhere = state.curves.some(({ pieces }) => pieces.every(({ kind }) => kind === "blob"));
      let check =
        problem.verify && state.unresolved.length === 0 && !everywhere
          ? verify()
          : { proved: false, left: [] };
      if (check.left.length > 0) {
        const parts = check.left.length > MOST_REVISITED ? joined(check.left, box) : check.left;
        const padded = parts.map((r) => clipped(widened(r, halfWidth(r, 0) / 4, halfWidth(r, 1) / 4), box));
        const more = context.run(cellSubdivision(), { f, g, box, parts: padded });
        const known = state.zeros.length + state.curves.length;
        state = settle(
          problem,
          { found: [...findings.found, ...more.found], unresolved: more.unresolved },
          prover,
          context,
        );
        const gained = state.zeros.length + state.curves.length - known;
        context.note(`${check.left.length} boxes without proof were searched again, which added ${gained}`);
        if (gained !== 0 && state.unresolved.length === 0) check = verify();
      }
      const { zeros, curves } = state;
      const unresolved = findings.doubtful && !problem.verify ? [box] : state.unresolved;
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
        proved: check.proved && curves.length === 0 && zeros.every(({ proof }) => proof),
      };
    },
  };
}
