import type { AnyStrategy } from "@rootsmith/strategy";
import { gyroDefinite, hyperbolicDefinite } from "./definite.ts";
import { l1Pencil, l2Pencil, l3Pencil, l4Pencil } from "./linearizations.ts";
import { modal } from "./modal.ts";
import { solventFactor } from "./solvent-factor.ts";
import { gyroSquareReduced } from "./square-reduced.ts";

/** One of each strategy for structured quadratics, with default options. */
export function structuredStrategies(): AnyStrategy[] {
  return [
    hyperbolicDefinite(),
    gyroDefinite(),
    gyroSquareReduced(),
    modal(),
    solventFactor(),
    l1Pencil(),
    l2Pencil(),
    l3Pencil(),
    l4Pencil(),
  ];
}
