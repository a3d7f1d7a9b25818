// A real formula in two variables, in normal form: what its guards and factors show on a rectangle and at a point.
import { divideRationals, negateRational, type Rational } from "@rootsmith/interval";
import { branchesOf, type Branch } from "../analytic/branches.ts";
import { factorForm, isZeroForm, treeOf, type Form, type Graph, type Node } from "../analytic/graph.ts";
import { encloseReal } from "../program/enclose.ts";
import { realProgram, type RealProgram } from "../program/program.ts";
import type { Formula } from "../tree.ts";

/** xmin, xmax, ymin, ymax. */
export type Rectangle = readonly [number, number, number, number];

export class PlaneFormula {
  readonly formula: Formula;
  private readonly graph: Graph;
  private readonly programs = new Map<Node, RealProgram>();
  private first: Branch | undefined;

  /** `formula.variables` names the two axes. Formulas that share a graph share their equal factors. */
  constructor(formula: Formula, graph: Graph) {
    this.formula = formula;
    this.graph = graph;
  }

  get branches(): Branch {
    return (this.first ??= branchesOf(this.formula.tree, this.formula.variables, "strict", this.graph));
  }

  /** As `encloseReal`, for a node. */
  enclose(node: Node, box: Rectangle, slopes = false): Float64Array {
    const { variables } = this.formula;
    const program =
      this.programs.get(node) ?? realProgram({ ...this.formula, tree: treeOf(node, variables) }, variables);
    this.programs.set(node, program);
    const out = new Float64Array(6);
    encloseReal(program, box, slopes, out);
    return out;
  }

  /** The proved sign of a node where it is defined on a rectangle, or 0. */
  signOf(node: Node, box: Rectangle): number {
    if (node.kind === "call" && node.name === "exp") return 1;
    const [lo, hi] = this.enclose(node, box);
    return lo > 0 ? 1 : hi < 0 ? -1 : 0;
  }

  private signOfGuard({ factors }: Form, box: Rectangle): number {
    return [...factors].reduce((sign, [node, n]) => sign * this.signOf(node, box) ** Math.abs(n), 1);
  }

  /** The factors of a numerator that may vanish on a rectangle, with their powers. */
  vanishing({ factors }: Form, box: Rectangle): [Node, number][] {
    return [...factors].filter(([node, n]) => n > 0 && this.signOf(node, box) === 0);
  }

  /** Whether it is proved to have no zero on a rectangle. It may have poles there, underflow, or be undefined. */
  misses(box: Rectangle, branch = this.branches): boolean {
    if (branch.kind === "undefined") return true;
    if (branch.kind === "value")
      return !isZeroForm(branch.form) && this.vanishing(branch.form, box).length === 0;
    const sign = this.signOfGuard(branch.form, box);
    return (sign === 0 ? [1, -1, 0] : [sign]).every((own) => this.misses(box, branch.given(own)));
  }

  /** The factors of `node` less a multiple of `guide`, if that is a shorter sum. Where the guide vanishes, they are equal. */
  modulo(node: Node, guide: Node): (readonly [Node, number])[] {
    if (node.kind !== "sum" || guide.kind !== "sum" || node === guide) return [[node, 1]];
    const own = new Map(node.terms);
    const pivot = guide.terms.findLast(([term]) => own.has(term));
    if (!pivot) return [[node, 1]];
    const scale = negateRational(divideRationals(own.get(pivot[0]) as Rational, pivot[1]));
    const { factors } = this.graph.add(factorForm(node), { ...factorForm(guide), scale });
    const isShorter = [...factors.keys()].every(
      (rest) => rest.kind !== "sum" || rest.terms.length < node.terms.length - 1,
    );
    return isShorter ? [...factors] : [[node, 1]];
  }

  /** The form that holds on all of a rectangle, if no guard may vanish there. */
  formOn(box: Rectangle): Form | undefined {
    let branch = this.branches;
    while (branch.kind === "guard") {
      const sign = this.signOfGuard(branch.form, box);
      if (sign === 0) return undefined;
      branch = branch.given(sign);
    }
    return branch.kind === "value" ? branch.form : undefined;
  }
}
