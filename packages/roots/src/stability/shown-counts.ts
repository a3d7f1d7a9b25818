import type { RootsResult } from "../solve.ts";
import { tally, type RootCounts } from "./count-roots.ts";
import { LEFT_HALF_PLANE, quickSide, UNIT_DISC } from "./edges.ts";
import type { StabilityOptions } from "./stability.ts";

/** The `counts` of `stability`, if the discs of a result of `roots` already show them. */
export function shownCounts(
  { roots, certificate, degree }: RootsResult,
  time: StabilityOptions["time"],
): RootCounts | undefined {
  const edge = time === "continuous" ? LEFT_HALF_PLANE : UNIT_DISC;
  const counts = tally(roots, [edge], [roots.map((root) => quickSide(edge, root))]);
  return certificate === "given" && counts.inside + counts.outside === degree ? counts : undefined;
}
