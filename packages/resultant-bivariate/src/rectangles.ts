import { pointOf } from "@rootsmith/basis-roots/internal";
import { DisjointSets } from "@rootsmith/core-linalg/internal";
import type { Rectangle } from "./problem.ts";

/** Half the width along x (axis 0) or y (axis 1). */
export const halfWidth = (r: Rectangle, axis: number): number => r[2 * axis + 1] / 2 - r[2 * axis] / 2;

export const centerOf = (r: Rectangle): [number, number] => [pointOf(r[0], r[1], 0), pointOf(r[2], r[3], 0)];

export const meet = (a: Rectangle, b: Rectangle): boolean =>
  a[0] <= b[1] && b[0] <= a[1] && a[2] <= b[3] && b[2] <= a[3];

export const hull = (a: Rectangle, b: Rectangle): Rectangle => [
  Math.min(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.max(a[3], b[3]),
];

export const widened = (r: Rectangle, dx: number, dy: number): Rectangle => [
  r[0] - dx,
  r[1] + dx,
  r[2] - dy,
  r[3] + dy,
];

export const around = (x: number, y: number, dx = 0, dy = 0): Rectangle => [x - dx, x + dx, y - dy, y + dy];

/** The point of r nearest to (x, y). */
export const clamped = (r: Rectangle, x: number, y: number): [number, number] => [
  Math.min(r[1], Math.max(r[0], x)),
  Math.min(r[3], Math.max(r[2], y)),
];

/** The larger of the two widths, as a fraction of the box's. */
export const relativeSize = (r: Rectangle, box: Rectangle): number =>
  Math.max(halfWidth(r, 0) / halfWidth(box, 0), halfWidth(r, 1) / halfWidth(box, 1));

/** The length that counts as 1 at a coordinate: the box's half width or, in a huge box, the distance from 0, where doubles resolve more. */
export const unitAt = (box: Rectangle, axis: number, at: number): number =>
  Math.min(halfWidth(box, axis), Math.max(1, Math.abs(at)));

/** The larger of the two half widths, in those units. */
export const localSize = (r: Rectangle, box: Rectangle): number =>
  Math.max(
    halfWidth(r, 0) / unitAt(box, 0, Math.max(-r[0], r[1])),
    halfWidth(r, 1) / unitAt(box, 1, Math.max(-r[2], r[3])),
  );

/** The part of r in the box. */
export function clipped(r: Rectangle, box: Rectangle): Rectangle {
  const [[x0, y0], [x1, y1]] = [clamped(box, r[0], r[2]), clamped(box, r[1], r[3])];
  return [x0, x1, y0, y1];
}

/** Whether a side is only a few doubles long. */
export const isAtResolution = (r: Rectangle): boolean =>
  r[1] - r[0] < 16 * Number.EPSILON * Math.abs(r[0]) || r[3] - r[2] < 16 * Number.EPSILON * Math.abs(r[2]);

/** Appends the quarters of r. The cuts are off centre, since zeros favour round coordinates. */
export function pushQuarters(queue: Rectangle[], r: Rectangle): void {
  const x = pointOf(r[0], r[1], 0.0137);
  const y = pointOf(r[2], r[3], -0.0091);
  queue.push([r[0], x, r[2], y], [x, r[1], r[2], y], [r[0], x, y, r[3]], [x, r[1], y, r[3]]);
}

/** The indices of the rectangles in groups that hang together. The sweep is oblique, since curves favour the axes. */
export function connectedGroups(rectangles: readonly Rectangle[], box: Rectangle): number[][] {
  const along = (x: number, y: number): number =>
    (x - box[0]) / halfWidth(box, 0) + (0.618 * (y - box[2])) / halfWidth(box, 1);
  const starts = rectangles.map((r) => along(r[0], r[2]));
  const order = rectangles.map((_, k) => k).sort((i, j) => starts[i] - starts[j]);
  const sets = new DisjointSets(rectangles.length);
  order.forEach((i, place) => {
    const end = along(rectangles[i][1], rectangles[i][3]);
    for (let next = place + 1; next < order.length && starts[order[next]] <= end; next++) {
      if (meet(rectangles[i], rectangles[order[next]])) sets.join(order[next], i);
    }
  });
  const groups: (number[] | undefined)[] = [];
  for (const k of order) (groups[sets.find(k)] ??= []).push(k);
  return groups.filter((group) => group !== undefined);
}

/** The hulls of the groups that hang together. */
export function joined(rectangles: readonly Rectangle[], box: Rectangle): Rectangle[] {
  return connectedGroups(rectangles, box).map((group) => group.map((k) => rectangles[k]).reduce(hull));
}
