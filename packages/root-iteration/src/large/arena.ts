import type { KernelKind } from "@rootsmith/strategy";
import { lazyKernel, type Kernel } from "@rootsmith/wasm-runtime";
import { LARGE_WASM_BASE64 } from "../wasm.generated.ts";

/** The exports of assembly/large.index.ts, which all take numbers. Their twins name the arguments. */
type LargeExports = Record<
  "addTerms" | "butterflies" | "evaluateOnRings" | "foldColumns" | "sumOverTree",
  (...numbers: number[]) => void
>;

/** WebAssembly's memory never shrinks, so a kernel that has grown past this many doubles is left to the collector. */
const MOST_KEPT = 2 ** 24;

let loadKernel = /* @__PURE__ */ lazyKernel<LargeExports>(LARGE_WASM_BASE64);

/** Memory that grows on demand: that of the near-linear stages' kernel, or a plain array. Close it in `finally`. */
export class Arena {
  readonly kernel: Kernel<LargeExports> | undefined;
  private readonly holder: { f64: Float64Array };
  private readonly base: number;
  private used = 0;

  constructor(wanted?: KernelKind) {
    this.kernel = wanted === "typescript" ? undefined : loadKernel();
    this.holder = this.kernel ?? { f64: new Float64Array(0) };
    this.base = this.kernel?.push(0) ?? 0;
  }

  /** Read it anew after {@link take}, and after a user's callback, which may start a solve. */
  get memory(): Float64Array {
    return this.holder.f64;
  }

  /** Reserves doubles, not cleared, and returns the index of the first. */
  take(doubles: number): number {
    const { kernel, holder, used } = this;
    if (kernel) return kernel.push(8 * doubles) >> 3;
    this.used += doubles;
    if (this.used > holder.f64.length) {
      const old = holder.f64;
      holder.f64 = new Float64Array(2 * this.used);
      holder.f64.set(old.subarray(0, used));
    }
    return used;
  }

  close(): void {
    this.kernel?.release(this.base);
    if (this.memory.length > MOST_KEPT) loadKernel = lazyKernel(LARGE_WASM_BASE64);
  }
}
