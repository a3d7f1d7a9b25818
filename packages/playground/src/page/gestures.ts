// Mouse, touch and keys on a plot, each as a movement of its view.
import type { Place } from "../problem/view.ts";

export interface Movable {
  /** The place in the plot's frame of a point of the window. */
  placeOf(x: number, y: number): Place;
  move(from: Place, to: Place, factor: number): void;
  reset(): void;
}

export const CENTRE: Place = [0.5, 0.5];
export const ZOOM_STEP = 1.5;
const PAN_STEP = 0.1;
const PIXELS_PER_DOUBLING = 250;
const PIXELS_PER_LINE = 30;

const KEYS: Partial<Record<string, readonly [Place, number]>> = {
  ArrowLeft: [[0.5 + PAN_STEP, 0.5], 1],
  ArrowRight: [[0.5 - PAN_STEP, 0.5], 1],
  ArrowUp: [[0.5, 0.5 - PAN_STEP], 1],
  ArrowDown: [[0.5, 0.5 + PAN_STEP], 1],
  "+": [CENTRE, ZOOM_STEP],
  "=": [CENTRE, ZOOM_STEP],
  "-": [CENTRE, 1 / ZOOM_STEP],
};

/** The middle of one or two pointers, and the distance between them. */
function gripOf(pointers: Iterable<PointerEvent>): { x: number; y: number; spread: number } {
  const [p, q = p] = [...pointers] as [PointerEvent, PointerEvent?];
  return {
    x: (p.clientX + q.clientX) / 2,
    y: (p.clientY + q.clientY) / 2,
    spread: Math.hypot(p.clientX - q.clientX, p.clientY - q.clientY),
  };
}

function followPointers(node: HTMLElement, plot: Movable): void {
  const pointers = new Map<number, PointerEvent>();
  node.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    node.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
  });
  node.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = gripOf(pointers.values());
    const after = gripOf(pointers.set(event.pointerId, event).values());
    const factor = before.spread > 0 && after.spread > 0 ? after.spread / before.spread : 1;
    plot.move(plot.placeOf(before.x, before.y), plot.placeOf(after.x, after.y), factor);
  });
  for (const type of ["pointerup", "pointercancel"] as const)
    node.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
}

export function attachGestures(node: HTMLElement, plot: Movable): void {
  const zoomAt = ({ clientX, clientY }: MouseEvent, factor: number): void => {
    const place = plot.placeOf(clientX, clientY);
    plot.move(place, place, factor);
  };
  followPointers(node, plot);
  node.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
      zoomAt(event, 2 ** (-pixels / PIXELS_PER_DOUBLING));
    },
    { passive: false },
  );
  node.addEventListener("dblclick", (event) => {
    zoomAt(event, ZOOM_STEP ** 2);
  });
  node.addEventListener("keydown", (event) => {
    // With a modifier these keys are the browser's.
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = KEYS[event.key];
    if (step) plot.move(CENTRE, ...step);
    else if (event.key === "0" || event.key === "Home") plot.reset();
    else return;
    event.preventDefault();
  });
}
