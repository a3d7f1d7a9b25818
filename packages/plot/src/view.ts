import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";

/** A rectangle of the data, [[xmin, xmax], [ymin, ymax]]. On a logarithmic axis it holds log₁₀ of the values. */
export type View = readonly [readonly [number, number], readonly [number, number]];

/** A rectangle of the picture, in pixels from its top left corner. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [number, number];
export type Span = View[0];

/** Keeps the width of a view finite. */
const FARTHEST = 4e307;
const NARROWEST = 1e-300;
/** Below this share of its centre, the pixels of a span would be the same double. */
const RESOLVED = 1e-13;
const PADDING = 1.14;

function around(center: number, half: number): Span {
  const reach = Math.max(half, RESOLVED * Math.abs(center), NARROWEST);
  const [low, high] = [Math.max(-FARTHEST, center - reach), Math.min(FARTHEST, center + reach)];
  return low < high ? [low, high] : center > 0 ? [0, FARTHEST] : [-FARTHEST, 0];
}

function extent(points: readonly Point[], axis: 0 | 1): { center: number; half: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const { [axis]: value } of points) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low > high
    ? { center: 0, half: 0 }
    : { center: low / 2 + high / 2, half: PADDING * (high / 2 - low / 2) };
}

/** A view of all the points. With a frame, both axes get the same scale in it, so that circles are round. */
export function viewOf(points: readonly Point[], frame?: Pick<Frame, "width" | "height">): View {
  const [x, y] = [extent(points, 0), extent(points, 1)];
  const half = Math.max(x.half, y.half) || Math.max(Math.abs(x.center), Math.abs(y.center)) || 1;
  if (!frame) {
    // An extent that is only rounding noise beside the other is not magnified.
    const [across, up] = [x.half, y.half].map((own) => (own > 1e-10 * half ? own : half));
    return [around(x.center, across), around(y.center, up)];
  }
  const perPixel = Math.max(x.half / frame.width, y.half / frame.height) || half / frame.height;
  return [around(x.center, perPixel * frame.width), around(y.center, perPixel * frame.height)];
}

/** A span of all the values that is at least `least` long, so that a small difference looks small. */
export function spanOf(values: readonly number[], least: number): Span {
  const { center, half } = extent(
    values.map((value) => [value, 0]),
    0,
  );
  return around(center, Math.max(half, least / 2));
}

/** Two opposite corners of the square around a disc, as far as doubles hold them. */
export function cornersOf([x, y]: Point, radius: number): Point[] {
  return [-radius, radius]
    .map((by): Point => [x + by, y + by])
    .filter((corner) => corner.every(Number.isFinite));
}

export function isView(value: unknown): value is View {
  const isSpan = (span: unknown): boolean =>
    Array.isArray(span) &&
    span.length === 2 &&
    span.every((end) => typeof end === "number" && Math.abs(end) <= FARTHEST) &&
    span[1] - span[0] >= NARROWEST;
  return Array.isArray(value) && value.length === 2 && isSpan(value[0]) && isSpan(value[1]);
}

export function contains([[left, right], [bottom, top]]: View, [x, y]: Point): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}

/** The centres of `count` equal cells of a span. */
export function cellCenters([low, high]: Span, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => low + (high - low) * ((i + 0.5) / count));
}

/** The list under `key` of a result. */
export function listIn<Result, Key extends keyof Result & string>(result: Result, key: Key): Result[Key] {
  const list = (result as Result | null | undefined)?.[key];
  if (Array.isArray(list)) return list;
  throw new RootsmithError(
    "invalid-input",
    `A plot needs a result with the list "${key}", not ${describeValue(result)}.`,
  );
}

/** The point of an entry `{ re, im }`, or of one with two other coordinates. */
export function pointOf(entry: unknown, keys: readonly [string, string] = ["re", "im"]): Point {
  const { [keys[0]]: x, [keys[1]]: y } = (entry ?? {}) as Record<string, unknown>;
  if (Number.isFinite(x) && Number.isFinite(y)) return [x as number, y as number];
  throw new RootsmithError(
    "invalid-input",
    `A point to plot needs finite ${keys.join(" and ")}, not ${describeValue(entry)}.`,
  );
}
