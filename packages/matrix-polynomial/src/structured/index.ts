export { classify, type Classification } from "./classify.ts";
export { gyroDefinite, hyperbolicDefinite } from "./definite.ts";
export { l1Pencil, l2Pencil, l3Pencil, l4Pencil } from "./linearizations.ts";
export { modal } from "./modal.ts";
export { solventFactor } from "./solvent-factor.ts";
export { gyroSquareReduced } from "./square-reduced.ts";
