// A plot that follows the hand at once, and is drawn afresh as soon as the worker can.
import type { Picture, PlotOptions } from "@rootsmith/plot";
import type { View } from "../problem/problem.ts";
import { moved, type Place } from "../problem/view.ts";
import { Stopped } from "./client.ts";
import { button, h } from "./dom.ts";
import { CENTRE, ZOOM_STEP, attachGestures, type Movable } from "./gestures.ts";

const SMALLEST = 240;
const LARGEST = 4000;

export interface PlotSource {
  readonly draw: (options: PlotOptions) => Promise<Picture>;
  /** The view that the user has chosen, if any. The plots of a pair share it. */
  readonly view: () => View | undefined;
  readonly setView: (view: View | undefined) => void;
}

export class PlotView implements Movable {
  readonly root: HTMLElement;
  picture: Picture | undefined;
  private readonly surface = h("div", {
    class: "surface",
    tabindex: "0",
    role: "application",
    "aria-label": "Plot. Arrow keys pan, plus and minus zoom, zero shows all.",
  });
  /** Covers the frame with the last picture's content, moved to the view that is wanted. */
  private readonly preview = h("div", { class: "preview", "aria-hidden": "true" });
  private readonly fault = h("p", { class: "no-picture", hidden: true });
  private readonly source: PlotSource;
  private readonly observer: ResizeObserver;
  private width = 0;
  private drawing = false;
  private outdated = false;

  constructor(source: PlotSource) {
    this.source = source;
    const zoom = (factor: number) => (): void => {
      this.move(CENTRE, CENTRE, factor);
    };
    const tools = h(
      "div",
      { class: "zoom" },
      button("+", zoom(ZOOM_STEP), { "aria-label": "Zoom in" }),
      button("−", zoom(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
      button("Fit", this.reset.bind(this)),
    );
    this.root = h("figure", { class: "plot" }, this.surface, tools, this.fault);
    attachGestures(this.surface, this);
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      const width = Math.min(LARGEST, Math.max(SMALLEST, Math.round(contentRect.width)));
      if (width === this.width) return;
      this.width = width;
      this.refresh();
    });
    this.observer.observe(this.root);
  }

  /** After this it asks the worker for nothing more. */
  close(): void {
    this.observer.disconnect();
    this.width = 0;
  }

  placeOf(x: number, y: number): Place {
    const svg = this.surface.querySelector("svg");
    if (!svg || !this.picture) return CENTRE;
    const { left, top, width, height } = this.picture.frame;
    const point = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()?.inverse());
    return [(point.x - left) / width, 1 - (point.y - top) / height];
  }

  move(from: Place, to: Place, factor: number): void {
    if (this.picture) this.source.setView(moved(this.source.view() ?? this.picture.view, from, to, factor));
  }

  reset(): void {
    this.source.setView(undefined);
  }

  /** Draws again. Changes that come while the worker is drawing are merged into one more drawing. */
  refresh(): void {
    this.outdated = true;
    this.showPreview();
    if (!this.drawing) void this.drawUntilCurrent();
  }

  private async drawUntilCurrent(): Promise<void> {
    this.drawing = true;
    this.root.ariaBusy = "true";
    while (this.outdated && this.width > 0) {
      this.outdated = false;
      const height = Math.round(Math.max(330, Math.min(0.8 * this.width, 0.56 * innerHeight)));
      try {
        this.show(await this.source.draw({ width: this.width, height, view: this.source.view() }));
      } catch (error) {
        if (error instanceof Stopped) break;
        this.show(undefined, `No picture. ${(error as Error).message}`);
      }
    }
    this.drawing = false;
    this.root.ariaBusy = "false";
  }

  private show(picture: Picture | undefined, fault = ""): void {
    this.picture = picture;
    this.fault.textContent = fault;
    this.fault.hidden = picture !== undefined;
    this.surface.hidden = picture === undefined;
    if (!picture) return;
    const svg = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
    this.preview.replaceChildren();
    this.surface.replaceChildren(svg, this.preview);
    this.surface.dataset.view = picture.view.flat().join(",");
    this.preview.hidden = true;
    if (this.outdated) this.showPreview();
  }

  private showPreview(): void {
    const [view, svg] = [this.source.view(), this.surface.querySelector("svg")];
    if (!view || !svg || !this.picture) return;
    const { left, top, width, height } = this.picture.frame;
    const [[[x0, x1], [y0, y1]], [[u0, u1], [v0, v1]]] = [this.picture.view, view];
    const pixels = (entries: Record<string, number>): object =>
      Object.fromEntries(Object.entries(entries).map(([key, value]) => [key, `${value}px`]));
    const copy = (this.preview.firstChild ?? this.preview.appendChild(svg.cloneNode(true))) as SVGSVGElement;
    // Inside the frame's own line, which must not move with the content.
    copy.setAttribute("viewBox", `${left + 1} ${top + 1} ${width - 2} ${height - 2}`);
    copy.setAttribute("preserveAspectRatio", "none");
    Object.assign(
      this.preview.style,
      pixels({ left: left + 1, top: top + 1, width: width - 2, height: height - 2 }),
    );
    Object.assign(
      copy.style,
      pixels({
        left: (width * (x0 - u0)) / (u1 - u0),
        top: (height * (v1 - y1)) / (v1 - v0),
        width: ((width - 2) * (x1 - x0)) / (u1 - u0),
        height: ((height - 2) * (y1 - y0)) / (v1 - v0),
      }),
    );
    this.preview.hidden = false;
  }
}
