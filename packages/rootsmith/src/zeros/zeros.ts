import { realZeros, type RealFunction, type RealZerosOptions } from "@rootsmith/basis-roots";
import { discZeros, type AnalyticFunction, type DiscZerosOptions, type ZerosResult } from "@rootsmith/cmv-qr";
import { RootsmithError } from "@rootsmith/strategy";

/** The options of {@link zeros}. The key that names the region decides which kind they are. */
export type ZerosOptions = DiscZerosOptions | RealZerosOptions;

/**
 * The zeros of a function in a disc or on an interval, with their multiplicities. For a formula or a polynomial each
 * has a proved radius, and there is provably no other. A callback is sampled, and its `certificate` is `"none"`.
 *
 * @throws RootsmithError for a branch cut in a disc, a zero on its edge, zeros that are not isolated, or a callback that fails.
 * @example
 * zeros("sin(z) - z^2", { disc: { center: 0, radius: 2 } }).zeros; // 0 and 0.8767…
 * zeros(Math.cos, { within: [0, 5] }).zeros; // π/2 and 3π/2
 */
export function zeros(f: AnalyticFunction, options: DiscZerosOptions): ZerosResult;
export function zeros(f: RealFunction, options: RealZerosOptions): ZerosResult;
export function zeros(f: Extract<AnalyticFunction, RealFunction>, options: ZerosOptions): ZerosResult;
export function zeros(f: AnalyticFunction | RealFunction, options: ZerosOptions): ZerosResult {
  const { disc, within } = { ...options } as { disc?: unknown; within?: unknown };
  const method = (options as { method?: { id?: string; stage?: { name?: string } } } | undefined)?.method;
  if (method?.stage?.name === (within === undefined ? "real-zeros" : "disc-zeros")) {
    const region = within === undefined ? "an interval, not a disc" : "a disc, not an interval";
    throw new RootsmithError(
      "unsuitable-method",
      `${method.id ?? ""} cannot take this input: it searches ${region}.`,
    );
  }
  if (within === undefined) return discZeros(f as AnalyticFunction, options as DiscZerosOptions);
  if (disc !== undefined) throw new RootsmithError("invalid-input", "Give zeros a disc or within, not both.");
  return realZeros(f as RealFunction, options as RealZerosOptions);
}
