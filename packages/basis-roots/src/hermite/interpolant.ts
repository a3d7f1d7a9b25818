import type { Complex } from "@rootsmith/core-linalg";
import { byParts } from "@rootsmith/core-linalg/internal";
import { rationalToDouble } from "@rootsmith/interval";
import { readDoubleScalar, type ScalarList } from "@rootsmith/polynomial";
import { readInterpolationData } from "@rootsmith/polynomial/internal";
import { createContext, optionsChecker, type Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { SCALED_ZERO, scaledDiscCenter, scaledDiscDivide, scaledReal } from "@rootsmith/interval/internal";
import { fromUnit, measureAt, newton, trueRoots, unitForm } from "./pencil.ts";
import { barycentricForm, numeratorInDiscs, taylorAt } from "./weights.ts";

/** Real data at distinct nodes: values, or `taylor[i][k]` = f⁽ᵏ⁾(nodes[i])/k!. */
export type InterpolationData =
  | { readonly nodes: ScalarList; readonly values: ScalarList }
  | { readonly nodes: ScalarList; readonly taylor: readonly ScalarList[] };

/** Options of {@link barycentricInterpolant}. */
export interface InterpolantOptions {
  /** Makes the interpolant the rational function p/q, with this q. It must not vanish at a node. */
  readonly denominator?: { readonly ascending: ScalarList } | undefined;
}

/** A polynomial or rational interpolant in barycentric form. It works in doubles, and proves nothing. */
export interface Interpolant {
  /** weights[i][j] multiplies (t − nodes[i])^−(j+1) in the partial fractions of q/w, where w vanishes once for each datum. */
  readonly weights: number[][];
  /** The value at t, in O(d). */
  valueAt(t: number): number;
  /** The matrix that takes the flattened Taylor data of f to those of f′. */
  differentiationMatrix(): number[][];
  /** The interpolant of the derivative's data, whose roots are the extrema. For a rational one that is not f′, so it throws. */
  derivative(): Interpolant;
  /** The roots of the numerator, by real part, each with an estimate of what rounding the data does to it. O(d³). */
  roots(): (Complex & { error: number })[];
  /** Where Newton's method leads from `start`, or `undefined` if not to a root. */
  rootNear(start: number): number | undefined;
}

const checkOptions = /* @__PURE__ */ optionsChecker("barycentricInterpolant", {
  denominator: /* @__PURE__ */ v.custom((q) => {
    const list = (q as { ascending?: unknown } | null)?.ascending;
    return Array.isArray(list) || ArrayBuffer.isView(list);
  }, "{ ascending: [q0, q1, …] }"),
});

/** Checks real interpolation data, and rounds them to doubles. */
export function readRealData(data: unknown): { nodes: number[]; taylor: number[][] } {
  const form =
    (data as { values?: unknown } | null | undefined)?.values === undefined ? "hermite" : "lagrange";
  const exact = readInterpolationData(data, form, () => undefined);
  const [nodes, ...taylor] = [exact.nodes, ...exact.taylor].map((row) =>
    row.map(({ re, im }) => (im.numerator === 0n ? rationalToDouble(re) : NaN)),
  );
  if (![...nodes, ...taylor.flat()].every(Number.isFinite))
    throw invalid("The nodes and the data must be real, and within the range of doubles.");
  if (new Set(nodes).size < nodes.length) throw invalid("Two nodes round to the same double.");
  return { nodes, taylor };
}

/** The rows of Theorem 2.1. The residues of f·q/(w·(t − τᵢ)) add up to 0, which gives the next Taylor coefficient at τᵢ. */
function differentiationMatrix(nodes: readonly number[], weights: readonly number[][]): number[][] {
  const size = weights.flat().length;
  let offset = 0;
  return weights.flatMap((own, i) => {
    const s = own.length;
    const raised = weights.map((row, l) => {
      if (l === i) return [0, ...own.slice(0, -1)];
      const parts = [...row];
      for (let m = row.length - 1; m >= 0; m--)
        parts[m] = (row[m] - (parts.at(m + 1) ?? 0)) / (nodes[l] - nodes[i]);
      return parts;
    });
    raised[i][0] = -raised.reduce((sum, row) => sum + row[0], 0);
    const first = offset;
    offset += s;
    return own.map((_, k) =>
      k === s - 1
        ? raised.flat().map((c) => (-s * c) / own[s - 1])
        : Array.from({ length: size }, (__, j) => (j === first + k + 1 ? k + 1 : 0)),
    );
  });
}

function interpolantOf(
  nodes: number[],
  taylor: number[][],
  denominator: number[],
  context: Context,
): Interpolant {
  const q = denominator.map(scaledReal);
  const form = barycentricForm(
    nodes.map(scaledReal),
    taylor.map((row) => row.map(scaledReal)),
    context,
    q,
  );
  if (form.weights.some((row) => row[row.length - 1] === SCALED_ZERO))
    throw invalid("The denominator vanishes at a node.");
  const [unit, numerator] = [unitForm(form), numeratorInDiscs(form)];
  // Only the ratios of the weights matter, and those stay in range.
  const matrix = (): number[][] =>
    differentiationMatrix(
      nodes,
      form.weights.map((row) =>
        row.map((c) => scaledDiscCenter(scaledDiscDivide(c, form.weights[0][form.weights[0].length - 1])).re),
      ),
    );
  return {
    weights: form.weights.map((row) => row.map((c) => scaledDiscCenter(c).re)),
    valueAt(t) {
      const { re } = readDoubleScalar(t, "the point");
      return nodes.includes(re)
        ? taylor[nodes.indexOf(re)][0]
        : scaledDiscCenter(scaledDiscDivide(numerator.at({ re, im: 0 }), taylorAt(q, scaledReal(re), 1)[0]))
            .re;
    },
    differentiationMatrix: matrix,
    derivative() {
      if (denominator.length > 1)
        throw invalid(
          "The derivative of a rational interpolant has another denominator. differentiationMatrix gives its data at the nodes.",
        );
      const rows = matrix().values();
      // A row annihilates constants, so the node's own value may be subtracted first; that keeps flat data exact.
      const slopes = taylor.map((own) => {
        const data = taylor.flatMap((row) => row.map((c, k) => (k === 0 ? c - own[0] : c)));
        return own.map(() => (rows.next().value ?? []).reduce((sum, c, j) => sum + c * data[j], 0));
      });
      return interpolantOf(nodes, slopes, denominator, context);
    },
    roots() {
      if (taylor.flat().every((c) => c === 0))
        throw invalid("All the data are 0, so every number is a root.");
      return trueRoots(unit, context)
        .map((s) => ({ ...fromUnit(unit, s), error: unit.radius * measureAt(unit, s).error || 0 }))
        .sort(byParts);
    },
    rootNear(start) {
      const t = readDoubleScalar(start, "the start").re;
      if (nodes.includes(t) && taylor[nodes.indexOf(t)][0] === 0) return t;
      const s = newton(
        unit,
        { re: (t - unit.middle.re) / unit.radius + (nodes.includes(t) ? 1e-6 : 0), im: 0 },
        100,
      );
      const { step, error } = measureAt(unit, s);
      const hit = unit.data.some(
        ({ node, order, value }) => order === 0 && node.re === s.re && value.re === 0,
      );
      return hit || (Math.abs(step.re) <= 16 * error + 1e-14 && error < 1e-3)
        ? fromUnit(unit, s).re
        : undefined;
    },
  };
}

/**
 * The Lagrange, Hermite or rational interpolant of real data, in barycentric form.
 *
 * @example
 * barycentricInterpolant({ nodes: [0, 1], taylor: [[-0.25, 0], [0.75, 2]] }).roots(); // −0.5 and 0.5
 */
export function barycentricInterpolant(
  data: InterpolationData,
  options: InterpolantOptions = {},
): Interpolant {
  checkOptions(options);
  const { nodes, taylor } = readRealData(data);
  const q = Array.from<unknown, Complex>(options.denominator?.ascending ?? [1], (c, k) =>
    readDoubleScalar(c, `denominator.ascending[${k}]`),
  );
  const degree = q.findLastIndex(({ re }) => re !== 0);
  if (q.some(({ im }) => im !== 0) || degree < 0 || degree >= taylor.flat().length)
    throw invalid("The denominator must be real, not 0, and of a degree below the number of data.");
  return interpolantOf(
    nodes,
    taylor,
    q.slice(0, degree + 1).map(({ re }) => re),
    createContext(),
  );
}
