import type { Complex } from "@rootsmith/core-linalg";
import { invalid } from "@rootsmith/strategy/internal";
import { compileComplex } from "./complex-values.ts";
import { differentiate } from "./differentiate.ts";
import { visitNodes, type Formula } from "./tree.ts";

/** A function's value at a point, with its first and second partial derivatives. */
export interface Jet {
  readonly value: Complex;
  readonly gradient: readonly Complex[];
  readonly hessian: readonly (readonly Complex[])[];
}

/**
 * A formula as a function that gives its {@link Jet} at a complex point, on the principal branches.
 *
 * @internal
 */
export function compileJet(
  formula: Formula,
  variables: readonly string[],
): (point: readonly Complex[]) => Jet {
  visitNodes(formula.tree, (node) => {
    if (node.kind !== "call" || node.name !== "abs") return;
    throw invalid("abs has no complex derivative. Write the equation without it.");
  });
  const partials = (f: Formula): Formula[] => variables.map((name) => differentiate(f, name));
  const compile = (f: Formula): ReturnType<typeof compileComplex> => compileComplex(f, variables);
  const value = compile(formula);
  const gradient = partials(formula).map(compile);
  const hessian = partials(formula).map((f) => partials(f).map(compile));
  return (point) => ({
    value: value(point),
    gradient: gradient.map((f) => f(point)),
    hessian: hessian.map((row) => row.map((f) => f(point))),
  });
}
