export { formulaError } from "./errors.ts";
export { compileJet, type Jet } from "./jet.ts";
export { FORMULA_LIMITS } from "./limits.ts";
export { parseFormula, type ParseOptions } from "./parse.ts";
export { visitNodes, type ConstantName, type Expression, type Formula, type FunctionName } from "./tree.ts";
export { compileFormula, type Arithmetic, type Compiled } from "./compile.ts";
export { compileComplex } from "./complex-values.ts";
export { differentiate } from "./differentiate.ts";
export { compileReal } from "./real.ts";
