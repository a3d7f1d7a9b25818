// The graded order of monomials: by total degree, then by the order of the later variables' part.

/** The number of monomials of total degree at most `degree`. */
export function monomialCount(variables: number, degree: number): number {
  if (degree < 0) return 0;
  let count = 1;
  for (let v = 1; v <= variables; v++) count = Math.round((count * (degree + v)) / v);
  return count;
}

/** The place of a monomial in the graded order. */
export function monomialIndex(exponents: readonly number[]): number {
  let index = 0;
  let tail = 0;
  for (let v = exponents.length - 1; v >= 0; v--) {
    tail += exponents[v];
    index += monomialCount(exponents.length - v, tail - 1);
  }
  return index;
}

/** The exponents of the monomials of total degree at most `degree`, in order. */
export function monomialsUpTo(variables: number, degree: number): number[][] {
  if (variables === 0) return [[]];
  const tails = monomialsUpTo(variables - 1, degree);
  const list: number[][] = [];
  for (let total = 0; total <= degree; total++) {
    for (let i = 0, count = monomialCount(variables - 1, total); i < count; i++) {
      const tail = tails[i];
      list.push([tail.reduce((rest, power) => rest - power, total), ...tail]);
    }
  }
  return list;
}

/** The place of the product of monomials i (of degree at most `first`) and j (at most `second`). */
export function productIndexer(
  variables: number,
  first: number,
  second: number,
): (i: number, j: number) => number {
  if (variables === 1) return sumOfPlaces;
  // A place is a sum over the degrees of the monomial's tails, and those degrees add in a product.
  const monomials = monomialsUpTo(variables, Math.max(first, second));
  const tails = new Int32Array(monomials.length * variables);
  monomials.forEach((exponents, i) => {
    for (let v = variables - 1, tail = 0; v >= 0; v--) tails[i * variables + v] = tail += exponents[v];
  });
  const width = first + second + 1;
  const offsets = Int32Array.from({ length: variables * width }, (_, at) =>
    monomialCount(variables - Math.floor(at / width), (at % width) - 1),
  );
  return (i, j) => {
    let index = 0;
    for (let v = 0; v < variables; v++)
      index += offsets[v * width + tails[i * variables + v] + tails[j * variables + v]];
    return index;
  };
}

function sumOfPlaces(i: number, j: number): number {
  return i + j;
}

/** The places of the monomials, in lines along which only the power of one variable changes, rising from 0. */
export function linesAlong(variables: number, degree: number, axis: number): number[][] {
  return monomialsUpTo(variables - 1, degree).map((others) => {
    const exponents = others.toSpliced(axis, 0, 0);
    const length = others.reduce((rest, power) => rest - power, degree + 1);
    const line: number[] = [];
    for (; exponents[axis] < length; exponents[axis]++) line.push(monomialIndex(exponents));
    return line;
  });
}
