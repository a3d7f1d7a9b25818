// From what the cells found to distinct zeros and curves.
import type { Finding, Rectangle } from "./problem.ts";
import {
  centerOf,
  connectedGroups,
  halfWidth,
  hull,
  localSize,
  relativeSize,
  unitAt,
  widened,
} from "./rectangles.ts";

/** A distinct zero, with the box that noise leaves for it. */
export interface Zero {
  readonly point: readonly [number, number];
  readonly box: Rectangle;
  readonly multiplicity: number | undefined;
}

/** A connected set of zeros. */
export interface Curve {
  readonly box: Rectangle;
  readonly pieces: readonly Finding[];
}

/** A group of arcs that spans more than this share of the box is a curve; a shorter one cannot be told from a contact. */
const SHORTEST_CURVE = 5e-3;
/** A contact ends in cells that count a zero, so a group of nothing but arcs is a curve from this size on. */
const SHORTEST_LOOP = 1e-6;
/** Noise scatters the undecided cells about a singular point, with gaps between them. */
const SCATTER = 2e-5;

/** Whether a short group of arcs runs round a hole, or cuts a corner off. Those of a contact lie along one line. */
function isLoop(arcs: readonly Finding[], box: Rectangle, domain: Rectangle): boolean {
  const [hx, hy] = [halfWidth(box, 0), halfWidth(box, 1)];
  if (!(Math.min(hx / unitAt(domain, 0, box[0]), hy / unitAt(domain, 1, box[2])) > SHORTEST_LOOP))
    return false;
  if ([0, 2].every((side) => box[side] <= domain[side] || box[side + 1] >= domain[side + 1])) return true;
  const [cx, cy] = centerOf(box);
  return arcs.every(({ points }) => points.every(([x, y]) => Math.hypot((x - cx) / hx, (y - cy) / hy) > 0.1));
}

const isUndecided = ({ kind, multiplicity }: Finding): boolean =>
  kind === "blob" && multiplicity === undefined;

function zeroOf(pieces: readonly Finding[], box: Rectangle, domain: Rectangle): Zero {
  const zeros = pieces.filter(({ kind }) => kind === "zero");
  const counted = zeros.length > 0 ? zeros : pieces.filter(({ multiplicity }) => multiplicity !== undefined);
  if (counted.length === 0) return { point: centerOf(box), box, multiplicity: undefined };
  // A cell that sees only part of a contact counts too few, and misplaces it.
  const rank = (piece: Finding): number =>
    (piece.multiplicity ?? 0) + relativeSize(piece.box, domain) * (piece.multiplicity === 1 ? -0.5 : 0.5);
  const best = counted.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  const undecided = pieces.some(isUndecided);
  return {
    point: undecided ? centerOf(box) : best.points[0],
    box,
    multiplicity: undecided ? undefined : best.multiplicity,
  };
}

/** Joins the findings whose boxes meet, once each is widened by its own size. `vague` are wide patches of noise. */
export function mergeFindings(
  found: readonly Finding[],
  domain: Rectangle,
): { zeros: Zero[]; curves: Curve[]; vague: Rectangle[] } {
  const reach = ({ box, multiplicity, tentative }: Finding): Rectangle => {
    const size = localSize(box, domain);
    const share = Math.min(2 * size, 1e-4) + (multiplicity === undefined && !tentative ? SCATTER : 1e-14);
    return widened(box, share * unitAt(domain, 0, box[0]), share * unitAt(domain, 1, box[2]));
  };
  const [zeros, curves, vague]: [Zero[], Curve[], Rectangle[]] = [[], [], []];
  const beside: Finding[] = [];
  for (const group of connectedGroups(found.map(reach), domain)) {
    let pieces = group.map((k) => found[k]);
    // A zero that is alone in its cell belongs to no curve or singular point, however near.
    if (pieces.some((piece) => piece.kind === "arc" || isUndecided(piece))) {
      for (const piece of pieces) if (piece.alone) beside.push(piece);
      pieces = pieces.filter(({ alone }) => !alone);
    }
    const box = pieces.map((piece) => piece.box).reduce(hull);
    const size = relativeSize(box, domain);
    const arcs = pieces.filter(({ kind }) => kind === "arc");
    const loop = arcs.length === pieces.length && isLoop(arcs, box, domain);
    const wholeBox = pieces.length === 1 && size === 1 && pieces[0].kind === "blob";
    if (
      wholeBox ||
      loop ||
      (size > SHORTEST_CURVE &&
        arcs.length > 0 &&
        relativeSize(arcs.map((arc) => arc.box).reduce(hull), domain) > size / 2)
    )
      curves.push({ box, pieces });
    else if (size > SHORTEST_CURVE && pieces.every(({ multiplicity }) => multiplicity === undefined))
      vague.push(box);
    else zeros.push(zeroOf(pieces, box, domain));
  }
  return {
    zeros: beside.length > 0 ? zeros.concat(mergeFindings(beside, domain).zeros) : zeros,
    curves,
    vague,
  };
}
