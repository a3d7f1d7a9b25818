// From what the cells found to distinct zeros and curves.
import type { Finding, Rectangle } from "./problem.ts";
import { centerOf, connectedGroups, halfWidth, hull, relativeSize, widened } from "./rectangles.ts";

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

function zeroOf(pieces: readonly Finding[], box: Rectangle, domain: Rectangle): Zero {
  const zeros = pieces.filter(({ kind }) => kind === "zero");
  const counted = zeros.length > 0 ? zeros : pieces.filter(({ multiplicity }) => multiplicity !== undefined);
  if (counted.length === 0) return { point: centerOf(box), box, multiplicity: undefined };
  // A cell that sees only part of a contact counts too few, and misplaces it.
  const rank = (piece: Finding): number =>
    (piece.multiplicity ?? 0) + relativeSize(piece.box, domain) * (piece.multiplicity === 1 ? -0.5 : 0.5);
  const best = counted.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  const undecided = pieces.some(({ kind, multiplicity }) => kind === "blob" && multiplicity === undefined);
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
  const margin = (box: Rectangle, axis: number): number =>
    (Math.min(2 * relativeSize(box, domain), 1e-4) + 1e-14) * halfWidth(domain, axis);
  const [zeros, curves, vague]: [Zero[], Curve[], Rectangle[]] = [[], [], []];
  for (const group of connectedGroups(
    found.map(({ box }) => widened(box, margin(box, 0), margin(box, 1))),
    domain,
  )) {
    const pieces = group.map((k) => found[k]);
    const box = pieces.map((piece) => piece.box).reduce(hull);
    const size = relativeSize(box, domain);
    const arcs = pieces.filter(({ kind }) => kind === "arc");
    const loop = arcs.length === pieces.length && arcs.length > 1 && size > SHORTEST_LOOP;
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
  return { zeros, curves, vague };
}
