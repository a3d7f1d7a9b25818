// Building blocks for the other packages. Any release may change or remove them.
export { formulaError } from "./errors.ts";
export { compileJet } from "./jet.ts";
export { degreeBound, isConstant, isEntire, withoutExponentials } from "./shape.ts";
export { visitNodes } from "./tree.ts";
