// The eigenvalues that are left once the ends are divided out. Beside a rounded Jordan chain these can be far from the
// eigenvalues of the stored doubles. The jittered copies show how well the data determine them.
import {
  UNIT_ROUNDOFF,
  complexProduct,
  complexQuotient,
  eigenvalues,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { ONE, abs, distance, isFiniteMatrix, minus, plus, timesReal } from "@rootsmith/core-linalg/internal";
import { aberthSweeps } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { matchValues, relativeDistance } from "../matching.ts";
import { companionMatrix } from "../pencil/monic.ts";
import type { End } from "../pencil/stage.ts";
import { aberthCorrection } from "../refine/aberth.ts";
import { joukowski, reduceAt } from "./reduction.ts";

/** An eigenvalue, and how far the jitter moves it, relatively. */
export interface Wavering {
  readonly value: Complex;
  readonly moved: number;
}

/** A value that two solvers and the copies agree on to this is left as it is. */
const AGREED = 1e-9;
/** Others are refined on the determinant, while their number times n³ is at most this. */
const MOST_WORK = 3e7;
const MOST_SWEEPS = 20;

const reciprocal = (z: Complex): Complex => complexQuotient(ONE, z);

/** The `count` smallest eigenvalues of a polynomial with a regular constant term, as a standard problem. */
function smallestValues(coefficients: readonly Matrix[], count: number, context: Context): Complex[] {
  const companion = companionMatrix(coefficients.toReversed(), { context });
  if (!isFiniteMatrix(companion)) return new Array<Complex>(count).fill({ re: NaN, im: 0 });
  return eigenvalues(companion, { context })
    .sort((a, b) => abs(b) - abs(a))
    .slice(0, count)
    .map(reciprocal);
}

function compared([own, ...copies]: readonly Complex[][]): Wavering[] {
  const matches = copies.map((list) => matchValues(own, list, relativeDistance).map((j) => list[j]));
  return own.map((value, j) => {
    const moved = Math.max(UNIT_ROUNDOFF, ...matches.map((list) => distance(value, list[j]) / abs(value)));
    return { value, moved: moved < 1 ? moved : 1 };
  });
}

function alignedWith(values: readonly Complex[], found: readonly Wavering[]): Wavering[] {
  return matchValues(
    values,
    found.map(({ value }) => value),
    relativeDistance,
  ).map((j) => found[j]);
}

/** Each value of a Chebyshev series comes twice, from z and 1/z. The factor 1 + ε on z changes it by ε·(z − 1/z)/2 + ε²/2. */
function chebyshevValues(
  polynomial: MatrixPolynomial,
  count: number,
  uncertainty: number,
  context: Context,
): Wavering[] {
  const { twins, unit } = reduceAt(joukowski(polynomial), "zero", uncertainty, context);
  const twice = compared(twins.map((twin) => smallestValues(twin, 2 * count, context))).map((own) => {
    const z = timesReal(own.value, unit),
      value = timesReal(plus(z, reciprocal(z)), 1 / 2);
    return { value, moved: own.moved * (own.moved + distance(z, reciprocal(z)) / Math.max(1, abs(value))) };
  });
  return Array.from({ length: count }, () => {
    const [first] = twice.splice(0, 1),
      [second] = alignedWith([first.value], twice);
    twice.splice(twice.indexOf(second), 1);
    return first.moved <= second.moved ? first : second;
  });
}

/** The Ehrlich-Aberth iteration on the points at the given places, until rounding ends its progress. Gives the last steps too. */
function refined(
  polynomial: MatrixPolynomial,
  starts: readonly Complex[],
  places: readonly number[],
  context: Context,
): Wavering[] {
  const points = [...starts],
    steps = starts.map(() => Infinity);
  const input = { polynomial, moving: [], fixed: [], zeroCount: 0 };
  const move = (j: number): { point: Complex; settled: boolean } => {
    const { step } = aberthCorrection(input, points, j, context);
    const [before, size] = [steps[j], abs(step) / abs(points[j])];
    steps[j] = size;
    if (!(size < Infinity)) return { point: points[j], settled: true };
    return {
      point: minus(points[j], step),
      settled: size < AGREED ** 1.5 || (size > before && before < Math.sqrt(AGREED)),
    };
  };
  aberthSweeps(points, places, { maxSweeps: MOST_SWEEPS, move }, context);
  return places.map((j) => ({ value: points[j], moved: steps[j] < 1 ? steps[j] : 1 }));
}

/** The polynomial reduced at one end, as two ways to find its eigenvalues in λ. */
function viewFrom(
  polynomial: MatrixPolynomial,
  end: End,
  uncertainty: number,
  context: Context,
): {
  all: (count: number) => Wavering[];
  from: (starts: readonly Complex[], places: readonly number[]) => Wavering[];
} {
  const { twins, unit } = reduceAt(polynomial, end, uncertainty, context);
  const outward = ({ value, moved }: Wavering): Wavering => ({
    value: end === "zero" ? timesReal(value, unit) : reciprocal(timesReal(value, unit)),
    moved,
  });
  return {
    all: (count) => compared(twins.map((twin) => smallestValues(twin, count, context))).map(outward),
    from(starts, places) {
      const [own, ...copies] = twins.map((twin) => matrixPolynomial(twin, { context }));
      // A turn of its own lets equal values part, and real ones leave the axis.
      const points = starts.map((z) =>
        complexProduct(end === "zero" ? z : reciprocal(z), {
          re: 1 / unit,
          im: (AGREED * (context.random() - 0.5)) / unit,
        }),
      );
      const found = refined(own, points, places, context);
      for (const [k, j] of places.entries()) points[j] = found[k].value;
      const lists = [found, ...copies.map((copy) => refined(copy, points, places, context))];
      return compared(lists.map((list) => list.map(({ value }) => value))).map(({ value, moved }, k) =>
        outward({ value, moved: Math.max(moved, ...lists.map((list) => list[k].moved)) }),
      );
    },
  };
}

function steadier(first: readonly Wavering[], second: readonly Wavering[]): Wavering[] {
  return alignedWith(
    first.map(({ value }) => value),
    second,
  ).map((other, j) => (first[j].moved <= other.moved ? first[j] : other));
}

/**
 * The values at the `doubtful` places, as the reduced polynomial has them, each from the end where the copies agree
 * better. `values` are all the finite ones but the counted zeros. A standard eigenproblem can be wrong alike in all
 * copies, so it only confirms a listed value, or starts the iteration that replaces it.
 */
export function reducedValues(
  {
    polynomial,
    basis,
    values,
  }: { readonly polynomial: MatrixPolynomial; readonly basis: string; readonly values: readonly Complex[] },
  doubtful: readonly number[],
  uncertainty: number,
  context: Context,
): Wavering[] {
  const views =
    basis === "chebyshev"
      ? []
      : (["zero", "infinite"] as const).map((end) => viewFrom(polynomial, end, uncertainty, context));
  const rough = alignedWith(
    values,
    views.length > 0
      ? views.map(({ all }) => all(values.length)).reduce(steadier)
      : chebyshevValues(polynomial, values.length, uncertainty, context),
  );
  const best = values.map((value, j) => {
    const gap = distance(value, rough[j].value) / Math.max(abs(value), Number(basis === "chebyshev"));
    return { value, moved: gap < 1 ? Math.max(rough[j].moved, gap) : 1 };
  });
  for (const starts of [values, rough.map(({ value }) => value)]) {
    const open = doubtful.filter((j) => best[j].moved > (starts === values ? AGREED : Math.sqrt(AGREED)));
    if (open.length === 0 || views.length === 0 || open.length * polynomial.size ** 3 > MOST_WORK) break;
    const points = best.map(({ value }, j) => (open.includes(j) ? starts[j] : value));
    const found = views
      .map(({ from }) => from(points, open))
      .reduce(
        steadier,
        open.map((j) => best[j]),
      );
    for (const [k, j] of open.entries()) best[j] = found[k];
  }
  return doubtful.map((j) => best[j]);
}
