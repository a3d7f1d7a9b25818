// Marks in the data's coordinates, cut to the view and thinned to the pixels, so that a picture stays small.
import * as Plot from "@observablehq/plot";
import { contains, type Frame, type Point, type View } from "./view.ts";

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/** Told apart by people with any kind of colour vision (Okabe and Ito 2008). */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"] as const;
export const INK = "#222222";
export const FAINT = "#8a8a8a";

export type Attributes = Readonly<Record<string, string | number>>;
export type Shape = "dot" | "ring" | "cross" | "square" | "diamond";

export interface Label {
  readonly at: Point;
  readonly text: string;
}

export interface Disc {
  readonly center: Point;
  readonly radius: number;
}

const MOST_LABELS = 150;
const MOST_DISCS = 2000;
/** From this many points on, markers shrink. */
const CROWD = 300;
/** A renderer's arcs stray from the circle by a share of the radius, so a circle of more pixels is drawn point by point. */
const LARGEST_ARC = 40;
const CIRCLE_POINTS = 256;

const pixels = (value: number): string => String(Math.round(10 * value) / 10);

export function element(document: Document, tag: string, attributes: Attributes): SVGElement {
  const node = document.createElementNS(SVG_NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/** Text without the characters that XML cannot hold. */
export function drawable(text: string, longest = 120): string {
  const cut = text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
  return cut.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** The part of a segment within the view (Liang and Barsky 1984). */
function clip(view: View, from: Point, to: Point): [Point, Point] | undefined {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1]) {
    const move = to[axis] / 2 - from[axis] / 2;
    const [low, high] = view[axis].map((edge) => edge / 2 - from[axis] / 2);
    if (move === 0 && (low > 0 || high < 0)) return undefined;
    if (move === 0) continue;
    enter = Math.max(enter, Math.min(low / move, high / move));
    leave = Math.min(leave, Math.max(low / move, high / move));
  }
  const at = (t: number): Point => [(1 - t) * from[0] + t * to[0], (1 - t) * from[1] + t * to[1]];
  return enter <= leave ? [at(enter), at(leave)] : undefined;
}

/** In quarters: the centre of a half circle moves by the square root of the rounding of its ends. */
function smallCircle([x, y]: Point, rx: number, ry: number): string {
  const ends = [
    [x - rx, y],
    [x, y + ry],
    [x + rx, y],
    [x, y - ry],
    [x - rx, y],
  ];
  return `M${ends.map((end) => end.map(pixels).join(" ")).join(`A${pixels(rx)} ${pixels(ry)} 0 0 0 `)}`;
}

export class Canvas {
  readonly view: View;
  readonly frame: Frame;

  constructor(view: View, frame: Frame) {
    this.view = view;
    this.frame = frame;
  }

  pixel([x, y]: Point): Point {
    const [[left, right], [bottom, top]] = this.view;
    return [
      this.frame.left + this.frame.width * ((x - left) / (right - left)),
      this.frame.top + this.frame.height * ((top - y) / (top - bottom)),
    ];
  }

  /** `role` names the path's content in the attribute `data-role`. */
  path(role: string, d: string, attributes: Attributes): Plot.Markish {
    if (d === "") return null;
    const all = {
      "data-role": role,
      fill: "none",
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
      ...attributes,
      d,
    };
    return (_index, _scales, _values, _dimensions, { document }) => element(document, "path", all);
  }

  /** Cuts a mark off at the frame, by a nested picture: a clip path's id could clash with another picture's. */
  clipped(mark: Plot.Markish): Plot.Markish {
    if (typeof mark !== "function") return mark;
    return (index, scales, values, dimensions, context) =>
      this.window(context.document, mark(index, scales, values, dimensions, context));
  }

  window(
    document: Document,
    content: SVGElement | null,
    { left, top, width, height } = this.frame,
  ): SVGElement {
    const node = element(document, "svg", {
      x: left,
      y: top,
      width,
      height,
      viewBox: `${left} ${top} ${width} ${height}`,
    });
    if (content) node.append(content);
    return node;
  }

  markers(role: string, points: readonly Point[], colour: string, shape: Shape = "dot"): Plot.Markish {
    const shown = points.filter((point) => contains(this.view, point));
    const crowded = shown.length > CROWD;
    const r = (crowded ? 1.3 : 3.5) * (shape === "ring" ? 1.7 : 1);
    const places = new Set(
      shown.map((point) =>
        this.pixel(point)
          .map((at) => pixels(crowded ? Math.round(at) : at))
          .join(" "),
      ),
    );
    const outline = {
      dot: "h0",
      ring: `m${pixels(-r)} 0a${pixels(r)} ${pixels(r)} 0 1 0 0 -.01`,
      cross: `m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
      square: `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
      diamond: `m${pixels(-1.5 * r)} 0l${pixels(1.5 * r)} ${pixels(-1.5 * r)} ${pixels(1.5 * r)} ${pixels(1.5 * r)} ${pixels(-1.5 * r)} ${pixels(1.5 * r)}z`,
    }[shape];
    const d = [...places].map((place) => `M${place}${outline}`).join("");
    return this.path(role, d, {
      stroke: colour,
      "stroke-width": shape === "dot" ? 2 * r : crowded ? 0.8 : 1.6,
    });
  }

  lines(role: string, lines: readonly (readonly Point[])[], attributes: Attributes): Plot.Markish {
    const steps: string[] = [];
    let pen = "";
    for (const line of lines) {
      for (let i = 1; i < line.length; i++) {
        const [from, to] = clip(this.view, line[i - 1], line[i])?.map((end) =>
          this.pixel(end).map(pixels).join(" "),
        ) ?? [pen, pen];
        if (from === to) continue;
        steps.push(from === pen ? `L${to}` : `M${from}L${to}`);
        pen = to;
      }
    }
    return this.path(role, steps.join(""), { "stroke-width": 1.6, ...attributes });
  }

  /** The discs that meet the view and are larger than a marker, to scale. */
  discs(role: string, discs: readonly Disc[], attributes: Attributes): Plot.Markish {
    const [[left, right], [bottom, top]] = this.view;
    const outlines: string[] = [];
    for (const { center, radius } of discs) {
      const rx = this.frame.width * (radius / (right - left));
      const ry = this.frame.height * (radius / (top - bottom));
      if (!(Math.max(rx, ry) >= 2)) continue;
      const [cx, cy] = center;
      if (Math.hypot(Math.max(0, left - cx, cx - right), Math.max(0, bottom - cy, cy - top)) > radius)
        continue;
      const outline =
        Math.max(rx, ry) > LARGEST_ARC
          ? this.visiblePart({ center, radius })
          : smallCircle(this.pixel(center), rx, ry);
      if (outlines.push(outline) === MOST_DISCS) break;
    }
    return this.clipped(this.path(role, outlines.join(""), attributes));
  }

  /** The outline of a disc, cut off well outside the view, so that it is as exact at any zoom. */
  private visiblePart({ center: [cx, cy], radius }: Disc): string {
    const [[left, right], [bottom, top]] = this.view;
    const [dx, dy] = [(left + right) / 2 - cx, (bottom + top) / 2 - cy];
    const [away, reach] = [Math.hypot(dx, dy), 0.6 * Math.hypot(right - left, top - bottom)];
    const isWhole = away < 1.5 * reach;
    const [middle, half] = [Math.atan2(dy, dx), isWhole ? Math.PI : Math.asin(reach / away)];
    const at = (distance: number, share: number): string =>
      this.pixel([
        cx + distance * Math.cos(middle + share * half),
        cy + distance * Math.sin(middle + share * half),
      ])
        .map(pixels)
        .join(" ");
    const arc = Array.from({ length: CIRCLE_POINTS + 1 }, (_, k) =>
      at(Math.min(radius, away + reach), (2 * k) / CIRCLE_POINTS - 1),
    );
    return `M${[...arc, ...(isWhole ? [] : [at(away - reach, 1), at(away - reach, -1)])].join("L")}Z`;
  }

  boxes(role: string, boxes: readonly View[], attributes: Attributes): Plot.Markish {
    const outlines = boxes.flatMap((box) => {
      const [x, y] = [0, 1].map((axis) => [
        Math.max(box[axis][0], this.view[axis][0]),
        Math.min(box[axis][1], this.view[axis][1]),
      ]);
      if (x[0] > x[1] || y[0] > y[1]) return [];
      const [[left, top], [right, bottom]] = [this.pixel([x[0], y[1]]), this.pixel([x[1], y[0]])].map(
        (corner) => corner.map(pixels),
      );
      return `M${left} ${top}H${right}V${bottom}H${left}Z`;
    });
    return this.path(role, [...new Set(outlines)].join(""), attributes);
  }

  /** The two coordinate axes. */
  origin(): Plot.Markish {
    const [[left, right], [bottom, top]] = this.view;
    const axes: Point[][] = [
      [
        [left, 0],
        [right, 0],
      ],
      [
        [0, bottom],
        [0, top],
      ],
    ];
    return this.lines("axes", axes, { stroke: FAINT, "stroke-width": 0.8 });
  }

  /** Each label takes the first place near its point that is free and within the frame. */
  labels(labels: readonly Label[], colour: string = INK): Plot.Markish {
    const { left, top, width, height } = this.frame;
    const placed: { x: number; y: number; length: number; text: string; at: Point }[] = [];
    for (const { at, text: given } of labels
      .filter(({ at }) => contains(this.view, at))
      .slice(0, MOST_LABELS)) {
      const text = drawable(given, 40);
      const length = 6.6 * text.length;
      const [px, py] = this.pixel(at);
      const spot = [-9, 9, -22, 22, -35, 35, -48, 48]
        .flatMap((dy) => [px + 7, px - 7 - length].map((x) => ({ x, y: py + dy })))
        .find(
          ({ x, y }) =>
            x >= left &&
            x + length <= left + width &&
            y >= top + 6 &&
            y <= top + height - 6 &&
            placed.every(
              (other) => Math.abs(other.y - y) >= 12.5 || x > other.x + other.length || x + length < other.x,
            ),
        );
      if (spot) placed.push({ ...spot, length, text, at: [px, py] });
    }
    return (_index, _scales, _values, _dimensions, { document }) => {
      const group = element(document, "g", { "data-role": "labels", fill: colour, "text-anchor": "start" });
      for (const { x, y, length, text, at } of placed) {
        const leader = `M${pixels(at[0])} ${pixels(at[1])}L${pixels(x > at[0] ? x : x + length)} ${pixels(y)}`;
        if (Math.abs(y - at[1]) > 10)
          group.append(element(document, "path", { d: leader, stroke: FAINT, "stroke-width": 0.6 }));
        const node = element(document, "text", { x: pixels(x), y: pixels(y + 4) });
        node.textContent = text;
        group.append(node);
      }
      return group;
    };
  }
}
