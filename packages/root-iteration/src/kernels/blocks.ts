// The driver of assembly/blocks.ts. It has no twin: without WebAssembly every point takes the compensated pass.
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { WorkingPolynomial } from "../stages.ts";
import { BATCH_POINTS, type HornerBatch } from "./batch.ts";
import type { WasmExports } from "./wasm.ts";

/** Below this degree the table of a point's powers costs more than it saves; above that, the blocks outgrow the cache. */
const LEAST_DEGREE = 64;
const GREATEST_DEGREE = 2 ** 17;
const WIDE_FROM_DEGREE = 400;
const WIDEST = 32;
/** Within this factor of 1, the powers of a block neither overflow nor underflow. */
const FARTHEST = 2;

/** A real polynomial in blocks of coefficients. In scratch space: a scale for each slot, then the blocks. */
export class Blocks {
  private readonly kernel: WasmExports;
  private readonly batch: HornerBatch;
  private readonly at: number;
  private readonly degree: number;
  private readonly width: number;

  /** How many doubles of scratch space it needs, or 0 for a polynomial that it does not take. */
  static doubles({ degree, im }: WorkingPolynomial): number {
    return im || degree < LEAST_DEGREE || degree > GREATEST_DEGREE ? 0 : BATCH_POINTS + 6 * (degree + WIDEST);
  }

  constructor(kernel: WasmExports, at: number, batch: HornerBatch, degree: number) {
    this.kernel = kernel;
    this.batch = batch;
    this.at = at;
    this.degree = degree;
    this.width = degree < WIDE_FROM_DEGREE ? WIDEST / 2 : WIDEST;
    kernel.splitIntoBlocks(batch.coefficients, degree, batch.general ? 1 : 0, this.width, at + BATCH_POINTS);
  }

  takes(x: number, y: number): boolean {
    const square = x * x + y * y;
    const farthest = Math.min(FARTHEST, this.batch.directRadius);
    return square >= FARTHEST ** -2 && square <= farthest * farthest;
  }

  /** Evaluates the points queued in the batch. */
  run(): void {
    const { kernel, batch, at, degree, width } = this;
    kernel.evaluateBlocks(at + BATCH_POINTS, degree, width, batch.slots, batch.takeDirect(), at);
  }

  /** How much the error of the value in `slot` may exceed that of compensated evaluation. */
  errorAt(memory: Float64Array, slot: number): number {
    const { width } = this;
    return 1.5 * width * (width + 3) * 2 ** -24 * (UNIT_ROUNDOFF * memory[this.at + slot - this.batch.slots]);
  }
}
