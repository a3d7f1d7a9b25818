import { optionsChecker, type KernelKind } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";

/** The options of an iteration's factory. */
export interface IterationOptions {
  /** Sweeps after which the points that still move are handed on as unconverged. */
  readonly maxSteps?: number | undefined;
  /** `"typescript"` runs the fallback kernel even where WebAssembly SIMD is available. */
  readonly kernel?: KernelKind | undefined;
}

export function kernelSchema(): v.GenericSchema<KernelKind> {
  return v.picklist(["wasm-simd", "typescript"], '"wasm-simd" or "typescript"');
}

export function checkIterationOptions(id: string, options: IterationOptions): void {
  optionsChecker(id, { maxSteps: wholeNumber(1), kernel: kernelSchema() })(options);
}
