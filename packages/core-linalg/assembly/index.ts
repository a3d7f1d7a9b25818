// Each kernel is described at its twin's interface, in src/kernels/kernels.ts.
export { gemvComplex, rowTimesComplex } from "./complex-products";
export { butterflies } from "./fft";
export { gemm, gemv, gemvT, ger, updateDots } from "./products";
export { copy, transpose } from "./moves";
export { reflectChains, reflectColumns, reflectRows } from "./reflectors";
export { rotateColumns, rotateComplexColumns, rotateComplexRows, rotateRows, shearChains } from "./rotations";
export { twistedSolves } from "./twisted";
