import type { AnyStrategy } from "@rootsmith/strategy";
import { bernsteinRoots, chebyshevBasisRoots, hermitePencil } from "./roots/method.ts";
import { bernsteinSubdivide } from "./zeros/bernstein.ts";
import { chebyshevPieces, realZerosPipeline } from "./zeros/real-zeros.ts";

/** One of each strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  chebyshevBasisRoots(),
  bernsteinRoots(),
  hermitePencil(),
  realZerosPipeline(),
  chebyshevPieces(),
  bernsteinSubdivide(),
];
