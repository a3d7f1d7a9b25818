// The nodes that are plainly clear of a point, summed in doubles, which saves their logarithms.
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { Node, Point } from "./nodes.ts";

/** Distances between this and its reciprocal keep the products in range. */
const FAR = 2 ** -16;
/** Covers the rounding of a distance and of a radius, and that of the product and the sum. */
const MARGIN = 2 ** -26;

/** From lower bounds of the distances d to the far nodes' discs, mirror images included. */
export interface FarSums {
  /** The nodes that are not far. */
  readonly others: number[];
  /** log₂ Π d and Σ 1/d. */
  readonly logProduct: number;
  readonly reciprocals: number;
  /** The least d, and whose it is. */
  readonly least: number;
  readonly nearest: number;
}

export class FarField {
  /** For each node: re, im, and its radius, which is infinite unless it is a simple root held by doubles. */
  private readonly discs: Float64Array;
  private readonly real: boolean;

  constructor(nodes: readonly Node[], real: boolean) {
    this.real = real;
    this.discs = allocateDoubles(3 * nodes.length);
    nodes.forEach(({ re, im, precise, multiplicity, logRadius }, j) => {
      this.discs[3 * j] = re;
      this.discs[3 * j + 1] = im;
      this.discs[3 * j + 2] =
        precise || multiplicity > 1 ? Infinity : Math.exp(Math.LN2 * logRadius) * (1 + MARGIN);
    });
  }

  at({ re, im, precise }: Point): FarSums {
    const { discs, real } = this;
    const others: number[] = [];
    let product = 1;
    let logProduct = 0;
    let reciprocals = 0;
    let least = Infinity;
    let nearest = -1;
    for (let j = 0; 3 * j < discs.length; j++) {
      const dx = re - discs[3 * j];
      const y = discs[3 * j + 1];
      const radius = discs[3 * j + 2];
      const paired = real && y !== 0;
      const direct = Math.sqrt(dx * dx + (im - y) * (im - y)) * (1 - MARGIN) - radius;
      const mirrored = paired ? Math.sqrt(dx * dx + (im + y) * (im + y)) * (1 - MARGIN) - radius : 1;
      if (precise || !(direct > FAR && direct + mirrored < 1 / FAR)) {
        others.push(j);
        continue;
      }
      product *= direct * mirrored;
      reciprocals += (paired ? direct + mirrored : 1) / (direct * mirrored);
      if (direct < least) {
        least = direct;
        nearest = j;
      }
      if (product > 1e200 || product < 1e-200) {
        logProduct += Math.log2(product);
        product = 1;
      }
    }
    return { others, logProduct: logProduct + Math.log2(product), reciprocals, least, nearest };
  }
}
