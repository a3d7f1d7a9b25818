// Two formulas of which one can be solved for a variable. Putting that into the other leaves one variable.
import { bigDiscFromRational, type BigDisc } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import { branchesOf } from "../analytic/branches.ts";
import { Graph, isZeroForm } from "../analytic/graph.ts";
import { differentiate } from "../differentiate.ts";
import { realProgram } from "../program/program.ts";
import { isConstant } from "../shape.ts";
import {
  callTree,
  negationTree,
  powerTree,
  productTree,
  reciprocalTree,
  substituted,
  sumTree,
  wholeTree,
  type Expression,
  type Formula,
} from "../tree.ts";
import { log2Size } from "../zeros/cluster.ts";
import { discAtDouble, isolateOnLine, type Bound, type LineZero } from "../zeros/line.ts";
import { fixedPlace, raisedPrecision, sharpenTo, type Place } from "../zeros/places.ts";
import { formAt, valueAt } from "../zeros/points.ts";
import { POINT_BITS, contactAt, type Contact } from "./contacts.ts";

/** An edge of a box. */
export interface Edge extends Bound {
  readonly tree: () => Expression;
}

/** A coordinate is sharpened until it has 60 bits, or to this precision if it may be 0. */
const MOST_POINT_BITS = 1024;
const MOST_CELLS = 1_000_000;

const minus = (a: Expression, b: Expression): Expression => sumTree([a, negationTree(b)]);

/** The values of a formula in one variable at places where it is defined. */
function evaluator(tree: Expression, name: string): (place: Place) => BigDisc | undefined {
  const graph = new Graph();
  const first = branchesOf(tree, [name], "strict", graph);
  return (place) => {
    const form = formAt(first, [place])?.form;
    if (!form || isZeroForm(form)) return form && bigDiscFromRational(form.scale, POINT_BITS);
    for (let bits = POINT_BITS; ; bits = raisedPrecision(bits, place.disc)) {
      sharpenTo(place, bits);
      const value = valueAt(graph.nodeOf(form), [place.disc], bits);
      const isSharp = value && log2Size({ ...discAtDouble(0), radius: value.radius }) <= log2Size(value) - 60;
      if (
        isSharp ||
        bits >= MOST_POINT_BITS ||
        (value && place.bits === Infinity && place.disc.radius.mantissa !== 0n)
      )
        return value;
    }
  };
}

/**
 * All common zeros in a box of `linear`, which has degree 1 in the variable of the axis `solved`, and of `other`.
 * `undefined` if `linear` vanishes along a whole line of that axis. It throws if the zeros are not isolated.
 */
export function explicitContacts(
  linear: Formula,
  other: Formula,
  solved: number,
  edges: readonly Edge[],
  context: Context,
): Contact[] | undefined {
  const [t, s] = [linear.variables[solved], linear.variables[1 - solved]];
  const zerosOf = (tree: Expression): LineZero[] => {
    const formula = { text: "", tree, variables: [s] };
    const ends = [edges[2 - 2 * solved], edges[3 - 2 * solved]] as const;
    const task = {
      formula,
      program: realProgram(formula, [s]),
      ends,
      reading: "strict",
      maxCells: MOST_CELLS,
    } as const;
    const { swept, others } = isolateOnLine(task, context);
    return others.concat(
      swept.map(({ at, radius }) => {
        const disc = { ...discAtDouble(at), radius: discAtDouble(radius).re };
        return { disc, place: fixedPlace(disc), multiplicity: 1, atCut: false };
      }),
    );
  };
  // linear = a·t + b.
  const [a, b] = [differentiate(linear, t).tree, linear.tree].map((tree) =>
    substituted(tree, t, wholeTree(0)),
  );
  const mayDegenerate = !isConstant(a) || a.kind !== "number" || a.value.numerator === 0n;
  if (mayDegenerate && zerosOf(sumTree([powerTree(a, 2), powerTree(b, 2)])).length > 0) return undefined;
  const height = negationTree(productTree([b, reciprocalTree(a)]));
  // These terms are 0, but defined only between the box's edges, so that the search keeps to those.
  const fences = [minus(height, edges[2 * solved].tree()), minus(edges[2 * solved + 1].tree(), height)].map(
    (room) => productTree([wholeTree(0), callTree("sqrt", room)]),
  );
  const heightAt = evaluator(height, s);
  const contacts: Contact[] = [];
  for (const zero of zerosOf(sumTree([...fences, substituted(other.tree, t, height)]))) {
    const { place, multiplicity, atCut } = zero;
    sharpenTo(place, POINT_BITS);
    const value = heightAt(place);
    if (!value) return undefined;
    const own = zero.disc;
    const simple = multiplicity === 1 && !atCut;
    contacts.push(
      solved === 1
        ? contactAt(own, value, multiplicity, simple)
        : contactAt(value, own, multiplicity, simple),
    );
  }
  return contacts;
}
