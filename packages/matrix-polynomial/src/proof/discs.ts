// Discs from a basis of computed eigenvectors. The companion pencil has the eigenvalues of T − V⁻¹·[R; 0], where T holds
// the computed values and R their residuals. docs/polyeig-proofs.md has the proof.
import {
  UNIT_ROUNDOFF,
  columnNorms,
  columns,
  dot,
  fromBlocks,
  imaginaryPart,
  multiply,
  norm,
  normalizeColumns,
  realPart,
  selectColumns,
  setBlock,
  vector,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { placesWhere } from "../places.ts";
import { eigenColumns, normalized, type Columns, type Normalized } from "./columns.ts";
import { chainColumns, chainsAt, finiteVariable, type Chains } from "./ends.ts";
import { inverseRows, type InverseRows } from "./inverse-rows.ts";
import { discsOfPoles, type Group, type Pole } from "./poles.ts";
import { gamma, sizes } from "./products.ts";
import {
  TINY,
  UP,
  certifyEigenvaluesStage,
  type EigenvalueDisc,
  type EigenvalueProver,
  type Enclosure,
  type ProofInput,
} from "./stage.ts";

/** A disc of more than this share of its centre's modulus is worth more work. */
export const SHARP = 1e-9;

/** The eigenpairs that get columns. With `mirrored`, one that is not real also stands for its conjugate. */
interface Pairs {
  readonly values: readonly Complex[];
  readonly x: Matrix;
  readonly mirrored: boolean;
}

/** A real polynomial needs half its eigenpairs and real arithmetic. Any N values would do for the proof. */
function halved(real: boolean, all: readonly Complex[], right: Matrix): Pairs {
  const places = placesWhere(all, ({ im }) => im >= 0);
  const [upper, lower] = [1, -1].map((sign) => all.filter(({ im }) => im * sign > 0).length);
  if (!real || upper !== lower) return { values: all, x: right, mirrored: false };
  const x = selectColumns(right, places);
  places.forEach((place, j) => {
    if (all[place].im !== 0) return;
    const [re, im] = [realPart, imaginaryPart].map((part) => part(columns(right, place)));
    setBlock(x, 0, j, norm(re) >= norm(im) ? re : im);
  });
  return { values: places.map((j) => all[j]), x: normalizeColumns(x), mirrored: true };
}

/** The real and imaginary part of a complex column span the same space as it and its conjugate. */
function squareBasis({ values, mirrored }: Pairs, { basis }: Columns, others: readonly Columns[]): Matrix {
  const complex = placesWhere(values, ({ im }) => im !== 0);
  const own = mirrored ? [realPart(basis), selectColumns(imaginaryPart(basis), complex)] : [basis];
  return fromBlocks([[...others.map((part) => part.basis), ...own]]);
}

/** Bounds on the 2-norms of the exact residuals. Rounding a compensated one to doubles adds u of its size. */
function residualBounds({ residual, residualError }: Columns): Float64Array {
  const errors = columnNorms(residualError);
  return columnNorms(residual).map((length, j) => (length + errors[j]) * UP);
}

function eigenPoles(
  { values, mirrored }: Pairs,
  own: Columns,
  { rows, lengths, errors }: InverseRows,
  first: number,
): Pole[] {
  const bounds = residualBounds(own),
    n = rows.rows,
    moduli = sizes(own.residual).re;
  let second = first + values.length;
  const poles: Pole[] = [];
  values.forEach(({ re, im }, j) => {
    // Row (p − iq)/2 belongs to the column with the parts that the rows p and q belong to.
    const p = first + j,
      q = mirrored && im !== 0 ? second++ : -1,
      factor = q < 0 ? 1 : 1 / 2;
    const y = q < 0 ? columns(rows, p) : vector(columns(rows, p).re, columns(rows, q).re);
    const error = factor * (errors[p] + (q < 0 ? 0 : errors[q]));
    const length = factor * UP * Math.hypot(lengths[p], q < 0 ? 0 : lengths[q]) + error;
    let doubt = 0;
    for (let i = 0, at = j * n; i < n; i++, at++)
      doubt +=
        (Math.abs(y.re[i]) + (y.im ? Math.abs(y.im[i]) : 0)) *
        (own.residualError.re[at] + (gamma(n) + UNIT_ROUNDOFF) * moduli[at]);
    const entry = dot(y, columns(own.residual, j));
    const diagonal = {
      re: factor * entry.re,
      im: factor * entry.im,
      error: (factor * doubt + error * bounds[j]) * UP + TINY,
    };
    const weights = [length * bounds[j] * UP + TINY];
    poles.push({ re, im, count: 1, weights, diagonal });
    if (q >= 0)
      poles.push({
        re,
        im: -im,
        count: 1,
        weights,
        diagonal: { re: diagonal.re, im: -diagonal.im, error: diagonal.error },
      });
  });
  return poles;
}

/** |(z − center − N)⁻¹| is at most Σ |N|ˡ/|z − center|^(l + 1). */
function chainPole(
  { center, nilpotent, depth }: Chains,
  own: Columns,
  { lengths, errors }: InverseRows,
  first: number,
): Pole {
  const bounds = vector(residualBounds(own));
  let reach = vector(bounds.re.map((_, j) => lengths[first + j] + errors[first + j]));
  const weights = Array.from({ length: depth }, () => {
    const weight = dot(bounds, reach).re * UP + TINY;
    reach = multiply(sizes(nilpotent), reach);
    return weight;
  });
  return { re: center, im: 0, count: nilpotent.cols, weights };
}

function groupsOf(
  polynomial: Normalized,
  pairs: Pairs,
  chains: readonly Chains[],
  context: Context,
): Group[] | undefined {
  const coarse = eigenColumns(polynomial, pairs.values, pairs.x, false, context);
  const others = chains.map((part) => chainColumns(polynomial, part, context));
  const basis = squareBasis(pairs, coarse, others);
  if (basis.rows !== basis.cols) return undefined;
  const basisError = others.reduce(
    (sum, part) => sum.map((e, i) => e + part.basisError[i]),
    coarse.basisError,
  );
  const inverse = inverseRows(basis, basisError, pairs.x.rows, context);
  if (!inverse) return undefined;
  let first = 0;
  const ends = chains.map((part, k) =>
    chainPole(part, others[k], inverse, (first += part.x.cols) - part.x.cols),
  );
  const groups = discsOfPoles([...ends, ...eigenPoles(pairs, coarse, inverse, first)]);
  const blunt = groups
    ?.filter((group) => group.radius > SHARP * abs(group))
    .flatMap(({ poles }) => poles.filter((pole) => !ends.includes(pole)));
  const places = placesWhere(
    pairs.values,
    (z) => blunt?.some(({ re, im }) => re === z.re && im === z.im) ?? true,
  );
  if (places.length === 0) return groups;
  context.note(`${places.length} residuals compensated`);
  const fine = eigenColumns(
    polynomial,
    places.map((j) => pairs.values[j]),
    selectColumns(pairs.x, places),
    true,
    context,
  );
  for (const part of ["residual", "residualError"] as const)
    for (const [k, j] of places.entries()) setBlock(coarse[part], 0, j, columns(fine[part], k));
  return discsOfPoles([...ends, ...eigenPoles(pairs, coarse, inverse, first)]);
}

const plain = ({ re, im, radius, count }: Group): EigenvalueDisc => ({ re, im, radius, count });

function withSingularEnds(input: ProofInput, context: Context): Enclosure | undefined {
  const { steps, values, right } = input;
  const { polynomial, slack, ...map } = finiteVariable(input, context);
  const chains = (
    [
      [0, steps.infinite],
      [map.zero, steps.zero],
    ] as const
  ).flatMap(([center, sizes]) => (sizes.length > 0 ? [chainsAt(polynomial, center, sizes, context)] : []));
  if (!chains.every((part) => part !== undefined) || !(polynomial.norms[0] > 0)) return undefined;
  const pairs = halved(polynomial.real, values.map(map.fromValue), right);
  const groups = groupsOf(normalized(polynomial, slack, false), pairs, chains, context);
  if (!groups) return undefined;
  // The infinite eigenvalues are the first pole, and so in the first group.
  const far = steps.infinite.length > 0 ? groups.shift() : undefined;
  const discs = groups.map(plain).map(map.toDisc),
    beyond = far ? map.beyond(far.radius) : Infinity;
  return (far?.poles.length ?? 1) === 1 && beyond > 0 && discs.every(({ radius }) => radius < Infinity)
    ? { discs, beyond }
    : undefined;
}

/** Proves discs from the computed eigenvectors, at the cost of an inverse and a product of size nd. */
export function eigenvectorDiscs(): EigenvalueProver {
  return {
    id: "eigenvector-discs",
    stage: certifyEigenvaluesStage,
    summary: "Discs around the eigenvalues, from their residuals and a verified inverse of the eigenvectors.",
    run(input, context) {
      const { polynomial, slack, basis, steps, values, right } = input;
      const chebyshev = basis === "chebyshev";
      if (steps.zero.length + steps.infinite.length > 0)
        return chebyshev ? undefined : withSingularEnds(input, context);
      const groups = groupsOf(
        normalized(polynomial, slack, chebyshev),
        halved(polynomial.real, values, right),
        [],
        context,
      );
      return groups && { discs: groups.map(plain), beyond: Infinity };
    },
  };
}
