export { readMatrixFile, readMatrixPolynomialFile } from "./read.ts";
export type { MatrixData, MatrixPolynomialData } from "./types.ts";
