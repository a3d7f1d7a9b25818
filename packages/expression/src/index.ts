export type { Compiled } from "./compile.ts";
export { compileComplex } from "./complex-values.ts";
export { differentiate } from "./differentiate.ts";
export type { Jet } from "./jet.ts";
export { parseFormula, type ParseOptions } from "./parse.ts";
export { compileReal } from "./real.ts";
export type { ConstantName, Expression, Formula, FunctionName } from "./tree.ts";

// For the other packages only: tagged as internal, and not promised.
export { formulaError } from "./errors.ts";
export { compileJet } from "./jet.ts";
export { encloseReal } from "./program/enclose.ts";
export { realProgram, type RealProgram } from "./program/program.ts";
export { evaluateReal } from "./program/values.ts";
export { degreeBound, isConstant, isEntire, withoutExponentials } from "./shape.ts";
export { visitNodes } from "./tree.ts";
