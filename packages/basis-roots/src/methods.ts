// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { defaultRoots } from "./roots/default-roots.ts";
export {
  bernsteinInBasis,
  bernsteinRoots,
  chebyshevBasisRoots,
  chebyshevInBasis,
  hermiteInBasis,
  hermitePencil,
} from "./roots/method.ts";
export { bernsteinSubdivide } from "./zeros/bernstein.ts";
export { chebyshevPieces } from "./zeros/chebyshev-pieces.ts";
export { polynomialRealZeros, provedRealZeros } from "./zeros/proved.ts";
export { realZerosPipeline } from "./zeros/real-zeros.ts";
