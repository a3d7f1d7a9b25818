import type { Complex } from "@rootsmith/core-linalg";
import { ADJOINT_ON_ROWS, ON_COLUMNS, read, turn, write } from "../cores/core.ts";
import type { WorkCounter } from "../cores/work-counter.ts";

/** The entries of a square matrix within `width` of the diagonal. A rotation leaves out pairs that straddle the edge. */
export class Band {
  readonly size: number;
  readonly width: number;
  readonly data: Float64Array;

  constructor(size: number, width: number, counter: WorkCounter) {
    this.size = size;
    this.width = width;
    this.data = counter.complex(size * (2 * width + 1));
  }

  at(i: number, j: number): number {
    return 2 * ((2 * i + 1) * this.width + j);
  }

  get(i: number, j: number): Complex {
    return read(this.data, this.at(i, j));
  }

  set(i: number, j: number, z: Complex): void {
    write(this.data, this.at(i, j), z);
  }

  /** Applies a core's adjoint to rows i and i + 1. */
  turnRows(i: number, g: Float64Array, at: number): void {
    const first = Math.max(0, i + 1 - this.width),
      count = Math.min(this.size, i + 1 + this.width) - first;
    turn(this.data, this.at(i, first), this.at(i + 1, first), 2, count, g, at, ADJOINT_ON_ROWS);
  }

  /** Applies a core to columns j and j + 1. */
  turnColumns(j: number, g: Float64Array, at: number): void {
    const first = Math.max(0, j + 1 - this.width),
      count = Math.min(this.size, j + 1 + this.width) - first;
    turn(this.data, this.at(first, j), this.at(first, j + 1), 4 * this.width, count, g, at, ON_COLUMNS);
  }
}
