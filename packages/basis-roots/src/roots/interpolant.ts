// The roots of a Lagrange or Hermite interpolant, from its barycentric form. No monomials occur.
import { rootsFromValues, secularIteration, type BasisRoots, type InBasis } from "@rootsmith/cmv-qr/internal";
import type { Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { fineEnclosure } from "@rootsmith/interval/internal";
import type { HermiteBasis } from "@rootsmith/polynomial";
import type { RootProblem } from "@rootsmith/root-iteration";
import type { Context } from "@rootsmith/strategy";
import { fromUnit, measureAt, pencilEigenvalues, unitForm } from "../hermite/pencil.ts";
import { barycentricForm, numeratorInDiscs } from "../hermite/weights.ts";
import { widestRadius } from "./mapping.ts";

/** Above this degree the cubic cost of QZ gives way to iteration. */
const LARGEST_PENCIL = 300;
/** Past this degree an interpolant's exact coefficients take minutes to solve, so wider discs are kept. */
const SLOW_DEGREE = 100;

function prepare({ nodes, taylor }: HermiteBasis, degree: number, context: Context): InBasis {
  const form = barycentricForm(
    nodes.map(fineEnclosure),
    taylor.map((row) => row.map(fineEnclosure)),
    context,
  );
  const unit = unitForm(form);
  const usable = unit.data.every(({ node, value, weight }) =>
    Number.isFinite(node.re + node.im + value.re + value.im + weight.re + weight.im),
  );
  const discs = numeratorInDiscs(form);
  const count = unit.data.length - 1;
  const aboutNodes = (): Complex[] =>
    unit.data.slice(1).map(({ node }, k) => ({
      re: node.re + Math.cos(2.4 * k) / count,
      im: node.im + Math.sin(2.4 * k) / count,
    }));
  return {
    widest: (z) => widestRadius(abs(z), 2 * unit.radius, degree, degree > SLOW_DEGREE ? 1e-6 : undefined),
    discs,
    approximations() {
      if (!usable || !(unit.radius < Infinity)) return [];
      const values = count <= LARGEST_PENCIL ? pencilEigenvalues(unit, context) : [];
      const starts = aboutNodes().map((spare, k) =>
        k < values.length && abs(values[k]) < 1e12 ? values[k] : spare,
      );
      // The eigenvalues are the roots of data that differ by a rounding, and most roots of smooth data depend on that.
      return [
        secularIteration(
          discs,
          starts.map((s) => fromUnit(unit, s)),
          context,
        ),
      ];
    },
    backwardError: ({ re, im }) =>
      Math.max(
        UNIT_ROUNDOFF,
        measureAt(unit, { re: (re - unit.middle.re) / unit.radius, im: (im - unit.middle.im) / unit.radius })
          .normwise || 0,
      ),
    knownRoots: nodes.filter((_, i) => taylor[i][0].re.numerator === 0n && taylor[i][0].im.numerator === 0n),
  };
}

/** The proved roots; `undefined` if the data are those of a lower degree, or the discs do not settle them. */
export function interpolantRoots(problem: RootProblem, context: Context): BasisRoots | undefined {
  const { degree } = problem.polynomial;
  const basis = problem.polynomial.basis as HermiteBasis;
  return basis.taylor.flat().length === degree + 1
    ? rootsFromValues(prepare(basis, degree, context), problem, context)
    : undefined;
}
