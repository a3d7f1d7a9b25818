import type { KernelKind } from "@rootsmith/strategy";
import type { Kernel } from "@rootsmith/wasm-runtime";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { divideSynthetically } from "./division.ts";
import { evaluateSlots } from "./horner.ts";
import { reciprocalSum, secularSums } from "./sums.ts";
import { loadKernel, type WasmExports } from "./wasm.ts";

/**
 * A block of doubles and the kernels that work on it: in WebAssembly's memory where there is one, else in
 * a plain array with the TypeScript kernels. Code above it is the same for both. Close it in `finally`.
 */
export class Scratch {
  readonly kernel: Kernel<WasmExports> | undefined;
  /** The index of the block's first double. Its contents start undefined. */
  readonly base: number;
  private readonly holder: { readonly f64: Float64Array };

  constructor(doubles: number, wanted?: KernelKind) {
    const kernel = wanted === "typescript" ? undefined : loadKernel();
    this.kernel = kernel;
    this.base = kernel ? kernel.push(8 * doubles) >> 3 : 0;
    this.holder = kernel ?? { f64: allocateDoubles(doubles) };
  }

  get kind(): KernelKind {
    return this.kernel ? "wasm-simd" : "typescript";
  }

  /** A user's callback may start a solve that grows the memory, so read this anew after one. */
  get memory(): Float64Array {
    return this.holder.f64;
  }

  close(): void {
    this.kernel?.release(8 * this.base);
  }

  horner(
    compensated: boolean,
    first: number,
    step: number,
    degree: number,
    general: boolean,
    slot: number,
    count: number,
  ): void {
    const { kernel } = this;
    if (!kernel) evaluateSlots(this.memory, compensated, first, step, degree, general, slot, count);
    else if (compensated) kernel.exports.compensatedHorner(first, step, degree, general ? 1 : 0, slot, count);
    else kernel.exports.horner(first, step, degree, general ? 1 : 0, slot, count);
  }

  divideSynthetically(
    rows: number,
    row: number,
    from: number,
    table: number,
    length: number,
    half: number,
    limit: number,
  ): number {
    return this.kernel
      ? this.kernel.exports.divideSynthetically(rows, row, from, table, length, half, limit)
      : divideSynthetically(this.memory, rows, row, from, table, length, half, limit);
  }

  reciprocalSum(points: number, length: number, x: number, y: number, out: number): void {
    if (this.kernel) this.kernel.exports.reciprocalSum(points, length, x, y, out);
    else reciprocalSum(this.memory, points, length, x, y, out);
  }

  secularSums(nodes: number, length: number, x: number, y: number, out: number): void {
    if (this.kernel) this.kernel.exports.secularSums(nodes, length, x, y, out);
    else secularSums(this.memory, nodes, length, x, y, out);
  }
}
