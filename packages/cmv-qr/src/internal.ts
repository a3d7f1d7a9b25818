// Building blocks for the other packages. Any release may change or remove them.
export { blockCompanionEigenvalues } from "./lfr/companion.ts";
export { secularIteration } from "./secular.ts";
export { zerosShape } from "./shapes.ts";
export { zeroOfRoot } from "./zeros/polynomial.ts";
export { basisRoute, inBasisMethod, rootsFromValues, type BasisRoots, type InBasis } from "./in-basis.ts";
