import type { AnyStrategy } from "@rootsmith/strategy";
import { cellSubdivision } from "./cells/subdivision.ts";
import { intersectPipeline } from "./pipeline.ts";
import { krawczyk } from "./proof/krawczyk.ts";
import { verifyComplete } from "./proof/verify-complete.ts";
import { cayleyResultant } from "./resultant/cayley.ts";
import { chebyshevBezout } from "./resultant/chebyshev-bezout.ts";
import { bezoutInterpolation, bezoutRecurrence, sylvesterChebyshev } from "./resultant/resultants.ts";
import { backSubstitute, inclusionDisk, nearReal, resultantQz } from "./resultant/stages.ts";

/** One of each strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  intersectPipeline(),
  cellSubdivision(),
  chebyshevBezout(),
  bezoutInterpolation(),
  bezoutRecurrence(),
  sylvesterChebyshev(),
  cayleyResultant(),
  resultantQz(),
  inclusionDisk(),
  nearReal(),
  backSubstitute(),
  krawczyk(),
  verifyComplete(),
];
