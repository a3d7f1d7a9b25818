import { discZeros, type AnalyticFunction, type DiscZerosOptions, type ZerosResult } from "@rootsmith/cmv-qr";

/** The options of {@link zeros}. The key that names the region decides which kind they are. */
export type ZerosOptions = DiscZerosOptions;

/**
 * The zeros of a function in a region, with their multiplicities. In a disc the function must be analytic;
 * the count is checked by the winding number, but nothing is proved.
 *
 * @throws RootsmithError for a pole or branch cut in the disc, a zero on its edge, or a function that fails.
 * @example
 * zeros("sin(z) - z^2", { disc: { center: 0, radius: 2 } }).zeros; // 0 and 0.8767…
 */
export function zeros(f: AnalyticFunction, options: ZerosOptions): ZerosResult {
  return discZeros(f, options);
}
