import {
  add,
  block,
  columns,
  complexProduct,
  complexQuotient,
  complexSqrt,
  conjugate,
  fromBlocks,
  norm,
  normalizeColumns,
  realPart,
  scale,
  setBlock,
  subtract,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { OrthonormalBasis, abs, distance, timesReal } from "@rootsmith/core-linalg/internal";
import { iterate, type Process } from "./krylov-schur.ts";
import { randomVector } from "./operator.ts";
import { withMovingShift } from "./ranking.ts";
import { ShiftInvert } from "./shift.ts";
import type { KrylovSpace } from "./spaces.ts";
import type { Found, Search } from "./sparse-driver.ts";
import { lacking, requireSymmetry } from "./symmetry.ts";

const ID = "isotropic-arnoldi";

/** A Krylov space of (H² − σ²)⁻¹, kept orthogonal to its image under the skew form [[C, M], [−M, 0]]. */
function isotropicSpace(
  { operator, basisSize, context }: Search,
  inverse: ShiftInvert,
): KrylovSpace & { basis: OrthonormalBasis } {
  const { size } = operator,
    { unit } = inverse;
  // Q(−σ) is the transpose of Q(σ).
  const opposite = new ShiftInvert(
    operator,
    timesReal(inverse.shift, -1),
    (b) => conjugate(inverse.solve(conjugate(b), true)),
    unit,
  );
  const basis = new OrthonormalBasis(2 * size, basisSize + 1, false, { context });
  const images = new OrthonormalBasis(2 * size, basisSize + 2, false, { context });
  const addImage = (j: number): void => {
    const [top, bottom] = [0, size].map((row) => block(basis.columns(j), row, 0, size, 1));
    images.append(
      fromBlocks([
        [add(operator.multiply(1, top), operator.multiply(2, bottom), unit)],
        [scale(operator.multiply(2, top), -unit)],
      ]),
    );
  };
  const append = (x: Matrix): Matrix => {
    const before = basis.count,
      coordinates = basis.append(x);
    if (basis.count === before) return coordinates;
    // Cleaning comes after the cancellation, which magnifies what it must remove.
    const v = basis.columns(before),
      { count } = images;
    const cleaned = subtract(v, images.times(block(images.append(v), 0, 0, count, 1)));
    images.count = count;
    basis.count = before;
    coordinates.re[before] *= before < size && norm(cleaned) > 1e-8 ? basis.append(cleaned).re[before] : 0;
    if (basis.count > before) addImage(before);
    return coordinates;
  };
  return {
    basis,
    inject: () => void append(randomVector(2 * size, false, context)),
    expand: (j) => append(realPart(inverse.apply(opposite.apply(basis.columns(j))))),
    rotate(q) {
      basis.rotate(q);
      images.count = 0;
      for (let j = 0; j < basis.count; j++) addImage(j);
    },
    blocks: (i, c) => block(basis.times(c), i * size, 0, size, c.cols),
  };
}

function isotropicProcess(search: Search, inverse: ShiftInvert): Process {
  const { size } = search.operator,
    { shift, unit, scaledShift } = inverse;
  const space = isotropicSpace(search, inverse),
    square = complexProduct(scaledShift, scaledShift).re;
  return {
    space,
    complex: false,
    dimension: size,
    eigenvalues(theta) {
      if (abs(theta) === 0) return [1, -1].map((sign) => ({ re: sign * Infinity, im: 0 }));
      const { re, im } = complexQuotient({ re: 1, im: 0 }, theta),
        root = complexSqrt({ re: re + square, im });
      return [timesReal(root, unit), timesReal(root, -unit)];
    },
    // A Ritz vector mixes the eigenvectors for λ and −λ; S(σ) − θ(−λ) removes the second.
    vectors(values, coordinates) {
      const x = zeros(size, values.length, true);
      values.forEach((z, j) => {
        const mixed = space.basis.times(columns(coordinates, j));
        const { re, im } = complexQuotient({ re: unit, im: 0 }, { re: z.re + shift.re, im: z.im + shift.im });
        setBlock(x, 0, j, block(add(inverse.apply(mixed), mixed, re, im), 0, 0, size, 1));
      });
      return normalizeColumns(x);
    },
    outranks: (z, radius) =>
      distance(z, shift) * distance(z, timesReal(shift, -1)) < radius * (radius + 2 * abs(shift)),
  };
}

/** The skew-Hamiltonian isotropic Arnoldi process of Mehrmann and Watkins (2001), in real arithmetic. */
export function isotropicSearch(given: Search): Found {
  const { operator, target } = given;
  if (!operator.real) throw lacking(ID, "it needs real coefficients, given as matrices.");
  requireSymmetry(ID, given, (k) => (k === 1 ? -1 : 1));
  const search = { ...given, basisSize: Math.min(given.basisSize, operator.size) };
  const direction: Complex = target.im === 0 ? { re: 1, im: 0 } : { re: 0, im: 1 };
  return withMovingShift(
    search,
    (inverse, mayMove) => iterate(search, inverse, isotropicProcess(search, inverse), mayMove),
    direction,
  );
}
