// Building blocks for the other packages. Any release may change or remove them.
export { chebyshevBackwardError } from "./measure/chebyshev.ts";
export { readMatrixPolynomial } from "./input/read.ts";
export { matchValues } from "./matching.ts";
export { spinning } from "./modes/spinning.ts";
