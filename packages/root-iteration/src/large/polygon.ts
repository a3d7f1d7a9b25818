import { newtonPolygon } from "@rootsmith/tropical-init";

/** The powers from `first` to `last`. */
export interface Window {
  readonly first: number;
  readonly last: number;
}

/** The Newton polygon in natural logarithms, which tells the terms that matter at each modulus e^t. */
export class Polygon {
  readonly vertices: number[];
  readonly heights: number[];

  constructor(logs: Float64Array) {
    this.vertices = newtonPolygon(logs);
    this.heights = this.vertices.map((k) => logs[k]);
  }

  /** The logarithm of the largest term. */
  logLargest(t: number): number {
    return this.term(this.peak(t), t);
  }

  private term(j: number, t: number): number {
    return this.heights[j] + this.vertices[j] * t;
  }

  private peak(t: number): number {
    let low = 0;
    for (let high = this.vertices.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.term(middle, t) < this.term(middle + 1, t)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where the polygon, going from its peak towards the vertex `end`, falls `depth` below that peak. */
  private edge(t: number, depth: number, end: number): number {
    let inside = this.peak(t);
    const level = this.term(inside, t) - depth;
    if (this.term(end, t) >= level) return this.vertices[end];
    let outside = end;
    while (Math.abs(outside - inside) > 1) {
      const middle = (inside + outside) >> 1;
      if (this.term(middle, t) >= level) inside = middle;
      else outside = middle;
    }
    const part = (this.term(inside, t) - level) / (this.term(inside, t) - this.term(outside, t));
    return this.vertices[inside] + part * (this.vertices[outside] - this.vertices[inside]);
  }

  /** For every t from `low` to `high`, each term outside this window is below e^-depth times the largest. */
  window(low: number, high: number, depth: number): Window {
    return {
      first: Math.floor(this.edge(low, depth, 0)),
      last: Math.ceil(this.edge(high, depth, this.vertices.length - 1)),
    };
  }
}
