// Building blocks for the other packages. Any release may change or remove them.
export { formulaError } from "./errors.ts";
export { compileJet } from "./jet.ts";
export { degreeBound, isConstant, isEntire, withoutExponentials } from "./shape.ts";
export { visitNodes } from "./tree.ts";
export {
  negationTree,
  numberTree,
  powerTree,
  productTree,
  substituted,
  sumTree,
  variableTree,
  wholeTree,
} from "./tree.ts";
export { isolateInDisc, sideOfCircle, type ExactCircle } from "./zeros/disc.ts";
export { isolateOnLine, type Bound } from "./zeros/line.ts";
export { constantPlace, comparePlaces, fixedPlace, type Place } from "./zeros/places.ts";
export { zerosOfGroups } from "./zeros/result.ts";
export { Graph, isZeroForm } from "./analytic/graph.ts";
export { contactAllowance, contactsIn, shareCurve, type Contact } from "./plane/contacts.ts";
export { explicitContacts } from "./plane/explicit.ts";
export { PlaneFormula } from "./plane/formula.ts";
export { vanishesAt } from "./zeros/points.ts";
export { unknownFunctionAdvice } from "./names.ts";
