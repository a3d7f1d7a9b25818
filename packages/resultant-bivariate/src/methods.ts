// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { cellSubdivision } from "./cells/subdivision.ts";
export { intersectByElimination } from "./exact/elimination.ts";
export { risingPrecision } from "./proof/rising-precision.ts";
export { intersectByResultant, intersectBySearch, intersectPipeline } from "./pipeline.ts";
export { krawczyk } from "./proof/krawczyk.ts";
export { verifyComplete } from "./proof/verify-complete.ts";
export { cayleyResultant } from "./resultant/cayley.ts";
export { chebyshevBezout } from "./resultant/chebyshev-bezout.ts";
export { bezoutInterpolation, bezoutRecurrence, sylvesterChebyshev } from "./resultant/resultants.ts";
export { backSubstitute, inclusionDisk, nearReal, resultantQz } from "./resultant/stages.ts";
