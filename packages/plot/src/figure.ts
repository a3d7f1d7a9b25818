// The frame of every picture: options, title, legend, axes, and the SVG text.
import * as Plot from "@observablehq/plot";
import { optionsChecker } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { parseHTML } from "linkedom/worker";
import * as v from "valibot";
import { axisMarks, type Axis } from "./axis.ts";
import { Canvas, INK, SVG_NAMESPACE, drawable, element } from "./canvas.ts";
import { isView, type Frame, type View } from "./view.ts";

/** The options of every plot. */
export interface PlotOptions {
  /** In pixels, from 240 to 4000. Default 640. */
  readonly width?: number | undefined;
  /** In pixels, from 240 to 4000. Default 480. */
  readonly height?: number | undefined;
  readonly title?: string | undefined;
  /** The part of the data to show. Default: all of it. */
  readonly view?: View | undefined;
}

/** A finished plot. To zoom or pan, change `view` and plot again. */
export interface Picture {
  /** A whole SVG document. */
  svg: string;
  /** What `frame` shows. The map from one to the other is linear. */
  view: View;
  frame: Frame;
}

/** An entry of the legend. */
export interface Key {
  readonly symbol: string;
  readonly colour: string;
  readonly text: string;
}

export interface Figure {
  /** What it shows, for a screen reader and in place of a missing title. */
  readonly subject: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly legend: readonly Key[];
  readonly fit: (frame: Frame) => View;
  readonly marks: (canvas: Canvas) => Plot.Markish[];
  /** A band below, with a horizontal axis of its own. */
  readonly strip?: Pick<Figure, "x" | "fit" | "marks">;
}

export const VIEW_SCHEMA = /* @__PURE__ */ v.custom(
  isView,
  "[[xmin, xmax], [ymin, ymax]], finite and with each min below its max",
);

export const DEFAULT_SIZE = { width: 640, height: 480 };
const LINE = 17;
const CHARACTER = 6.8;
const MARGIN = { left: 74, right: 20, bottom: 42 };
const STRIP = 40;

export function checkPlotOptions(plot: string, options: unknown, own: v.ObjectEntries = {}): void {
  const size = wholeNumber(240, 4000);
  optionsChecker(plot, { width: size, height: size, title: v.string("text"), view: VIEW_SCHEMA, ...own })(
    options,
  );
}

function heading(
  document: Document,
  title: string,
  legend: readonly Key[],
  width: number,
): { node: SVGElement; height: number } {
  const node = element(document, "g", { "text-anchor": "start" });
  const write = (text: string, attributes: Record<string, string | number>): void => {
    node.appendChild(element(document, "text", attributes)).textContent = text;
  };
  write(drawable(title, Math.floor((width - 24) / 8.4)), {
    x: 12,
    y: 20,
    "font-size": 14,
    "font-weight": 600,
  });
  let [x, y] = [12, legend.length > 0 ? 22 + LINE : 22];
  for (const key of legend) {
    const text = drawable(key.text, Math.floor((width - 40) / CHARACTER));
    // Signs of formulas are wider than letters.
    const length = 15 + CHARACTER * (text.length + 0.5 * text.replace(/[^+=^<>]/g, "").length);
    if (x > 12 && x + length > width) [x, y] = [12, y + LINE];
    write(key.symbol, { x, y, fill: key.colour });
    write(text, { x: x + 15, y });
    x += length + 12;
  }
  return { node, height: y + 10 };
}

function panel(
  document: Document,
  canvas: Canvas,
  [width, height]: number[],
  marks: Plot.Markish[],
): SVGSVGElement {
  const { view, frame } = canvas;
  return Plot.plot({
    document,
    className: "rootsmith-plot",
    width,
    height,
    marginLeft: frame.left,
    marginTop: frame.top,
    marginRight: width - frame.left - frame.width,
    marginBottom: height - frame.top - frame.height,
    x: { type: "linear", domain: view[0], axis: null },
    y: { type: "linear", domain: view[1], axis: null },
    marks: [marks, Plot.frame({ strokeOpacity: 0.4 })],
  }) as SVGSVGElement;
}

/** Draws into a document of its own, so that the text is the same in Node, in a page and in a worker. */
export function draw(
  figure: Figure,
  {
    width = DEFAULT_SIZE.width,
    height: asked = DEFAULT_SIZE.height,
    title = figure.subject,
    view,
  }: PlotOptions,
): Picture {
  const { document } = parseHTML("<html></html>");
  const head = heading(document, title, figure.legend, width);
  const below = MARGIN.bottom + (figure.strip ? STRIP + MARGIN.bottom + 8 : 0);
  const height = Math.max(asked, head.height + 80 + below);
  const frame = {
    left: MARGIN.left,
    top: head.height,
    width: width - MARGIN.left - MARGIN.right,
    height: height - head.height - below,
  };
  const canvas = new Canvas(view ?? figure.fit(frame), frame);
  const panels = [
    panel(
      document,
      canvas,
      [width, frame.top + frame.height + MARGIN.bottom],
      [
        axisMarks("x", figure.x, canvas.view[0], frame.width),
        axisMarks("y", figure.y, canvas.view[1], frame.height),
        figure.marks(canvas),
      ],
    ),
  ];
  if (figure.strip) {
    const band = { ...frame, top: height - MARGIN.bottom - STRIP, height: STRIP };
    const strip = new Canvas(figure.strip.fit(band), band);
    panels.push(
      panel(
        document,
        strip,
        [width, height],
        [axisMarks("x", figure.strip.x, strip.view[0], band.width), figure.strip.marks(strip)],
      ),
    );
  }
  const svg = element(document, "svg", {
    xmlns: SVG_NAMESPACE,
    role: "img",
    "aria-label": figure.subject,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    color: INK,
    fill: INK,
    "font-family": "system-ui, sans-serif",
    "font-size": 11.5,
    "text-anchor": "middle",
  });
  svg.append(element(document, "rect", { width, height, fill: "white" }), head.node);
  // Without its style sheet a picture also works under a strict Content-Security-Policy.
  for (const { children } of panels)
    svg.append(...Array.from(children).filter((child) => child.localName !== "style"));
  return { svg: svg.outerHTML, view: canvas.view, frame };
}
