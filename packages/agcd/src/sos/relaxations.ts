// The relaxations of Li, Nie and Zhi 2008, as claims about polynomials.
import { add, vector } from "@rootsmith/core-linalg";
import { monomialCount, productIndexer } from "@rootsmith/polynomial/internal";
import { withBestDivisor } from "../model/complete.ts";
import { stack, sum, unstack } from "../polynomials/dense.ts";
import { nullVector } from "../solvers/solve.ts";
import type { DegreeProblem } from "../stages.ts";
import { cofactorsIn, pivotOf, sylvesterOf } from "../sylvester/matrix.ts";
import {
  complexConstant,
  determinantOf,
  linearCombination,
  monomialsOfDegree,
  monomialsWithin,
  multiplied,
  shifted,
  sumOfProducts,
  term,
  times,
  type ComplexSparse,
  type Sparse,
} from "./exact.ts";
import { checkOrders, type Relaxation } from "./gram.ts";
import { Unknowns, divisorsFrom, unknownCounts } from "./unknowns.ts";

const ONE = /* @__PURE__ */ complexConstant(1n);

const squaredNorm = (values: readonly ComplexSparse[]): Sparse =>
  sumOfProducts(
    values.map((z) => [1n, z, z]),
    true,
  ).re;

/**
 * The squared distance as a quartic in divisor and cofactors. The squares are of all monomials up to degree 2
 * (2), or of those in the Newton polytope (18); in one block, or in one for each input, (20) and (21).
 */
export function polynomialRelaxation(
  id: string,
  input: DegreeProblem,
  newton: boolean,
  correlative: boolean,
): Relaxation {
  const { problem, degree } = input;
  const monic = problem.variables === 1;
  const { divisor: a, cofactors: counts } = unknownCounts(input);
  const sizes = correlative ? counts : [sum(counts)];
  const minors = newton && !correlative ? 1 + (a * (a - 1) * sizes[0] * (sizes[0] - 1)) / 4 : undefined;
  checkOrders(
    id,
    sizes.map((b) => (newton ? 1 + a * b : monomialCount(2, a + b - Number(monic)))),
    minors,
  );

  const unknowns = new Unknowns(problem);
  const divisor = unknowns.polynomial(degree, monic ? "one" : "real");
  const cofactors = problem.polynomials.map((p) => unknowns.polynomial(p.degree - degree));
  const groups = correlative
    ? cofactors.map(({ names }) => names)
    : [cofactors.flatMap(({ names }) => names)];
  const blocks = groups.map((names) =>
    newton
      ? ["", ...divisor.names.flatMap((p) => names.map((u) => times(p, u)))]
      : monomialsWithin([...divisor.names.filter(Boolean), ...names], 2),
  );
  const residuals = (): ComplexSparse[] =>
    problem.polynomials.flatMap((p, i) => {
      const given = unknowns.whole(p);
      return unknowns
        .productTerms(divisor, cofactors[i], 1n << BigInt(unknowns.exponent))
        .map((terms, k) => sumOfProducts([...terms, [-1n, ONE, given[k]]]));
    });
  return {
    blocks,
    exponent: 2 * unknowns.exponent,
    polynomials: () => ({ target: squaredNorm(residuals()), weight: term("") }),
    divisors: (moments, context) => divisorsFrom(divisor, groups[0], blocks[0], moments, context),
  };
}

/**
 * The cofactors eliminated, (8) and (9). The squared distance of f from the columns of A is the ratio of the Gram
 * determinants of [A, f] and A. Inputs of equal degree share a denominator. All is homogeneous in the divisor.
 */
export function rationalRelaxation(id: string, input: DegreeProblem): Relaxation {
  const { problem, degree } = input;
  const { variables, polynomials } = problem;
  const degrees = [...new Set(polynomials.map((p) => p.degree))];
  const half = sum(degrees.map((d) => monomialCount(variables, d - degree)));
  checkOrders(id, [monomialCount(unknownCounts(input).divisor - 1, half)]);

  const unknowns = new Unknowns(problem);
  const divisor = unknowns.polynomial(degree, "real");
  const block = monomialsOfDegree(divisor.names, half);
  const multiples = (d: number): ComplexSparse[][] => {
    const place = productIndexer(variables, degree, d - degree);
    return Array.from({ length: monomialCount(variables, d - degree) }, (_, j) => {
      const column = Array.from({ length: monomialCount(variables, d) }, () => complexConstant(0n));
      divisor.coefficients.forEach((c, i) => (column[place(i, j)] = c));
      return column;
    });
  };
  return {
    blocks: [block],
    exponent: 2 * unknowns.exponent,
    polynomials(context) {
      const gramDeterminant = (list: readonly ComplexSparse[][]): Sparse => {
        const gram = list.map((a) =>
          list.map((b) =>
            sumOfProducts(
              a.map((x, k) => [1n, x, b[k]]),
              true,
            ),
          ),
        );
        return determinantOf(gram, () => {
          context.checkTime();
        }).re;
      };
      const denominators = degrees.map((d) => gramDeterminant(multiples(d)));
      const numerators = polynomials.map((p) =>
        denominators
          .filter((_, j) => degrees[j] !== p.degree)
          .reduce(multiplied, gramDeterminant([...multiples(p.degree), unknowns.whole(p)])),
      );
      return {
        target: linearCombination(numerators.map((p) => [1n, p])),
        weight: denominators.reduce(multiplied),
      };
    },
    divisors: (moments, context) =>
      divisorsFrom(divisor, monomialsOfDegree(divisor.names, half - 1), block, moments, context),
  };
}

/** How the null vector x of the changed Sylvester matrix is kept from 0: (12), (11) or (13) of the paper. */
export type NullVectorForm = "sphere" | "column" | "plane";

/** The plane of (13) has whole coefficients up to this, so that it is exact. */
const PLANE_RANGE = 256;

/** Lasserre's relaxation (15) of: minimise ‖Δc‖² such that S(c + Δc)·x = 0 for some x other than 0. */
export function constrainedRelaxation(
  id: string,
  input: DegreeProblem,
  order: number,
  form: NullVectorForm,
  random: () => number,
): Relaxation {
  const { problem, degree } = input;
  const { polynomials, field, variables } = problem;
  const total =
    sum(unknownCounts(input).cofactors) +
    (field === "complex" ? 2 : 1) * sum(polynomials.map((p) => p.re.length));
  checkOrders(id, [monomialCount(order, total)]);

  const unknowns = new Unknowns(problem);
  const unit = 1n << BigInt(unknowns.exponent);
  const changes = polynomials.map((p) => unknowns.polynomial(p.degree));
  const pivot = pivotOf(polynomials);
  const cofactors = polynomials.map((p, i) =>
    unknowns.polynomial(p.degree - degree, form === "column" && i === pivot ? "one" : undefined),
  );
  const changed = polynomials.map((p, i) => ({
    degree: p.degree,
    coefficients: unknowns.whole(p).map((c, k) =>
      sumOfProducts([
        [1n, ONE, c],
        [unit, ONE, changes[i].coefficients[k]],
      ]),
    ),
  }));
  const rows = polynomials.flatMap((_, j) => {
    if (j === pivot) return [];
    const others = unknowns.productTerms(changed[pivot], cofactors[j], -1n);
    return unknowns
      .productTerms(changed[j], cofactors[pivot], 1n)
      .map((terms, k) => sumOfProducts([...terms, ...others[k]]));
  });
  const xs = cofactors.flatMap(({ names }) => names).filter(Boolean);
  const names = [...changes.flatMap((p) => p.names), ...xs];
  const side = xs.map((x) =>
    form === "sphere"
      ? ([unit, term(x + x)] as const)
      : ([unit * BigInt(Math.round(PLANE_RANGE * (2 * random() - 1))), term(x)] as const),
  );
  const norming =
    form === "column"
      ? []
      : [linearCombination([...side, [form === "sphere" ? -unit : -unit * BigInt(PLANE_RANGE), term("")]])];
  // On the sphere x ↦ −x is a symmetry, so monomials that are even and odd in x never meet.
  const isEven = (monomial: string): boolean =>
    form !== "sphere" || monomial.split("").filter((name) => xs.includes(name)).length % 2 === 0;
  const vanishing = [...rows.flatMap(({ re, im }) => [re, im]), ...norming]
    .filter((p) => p.size > 0)
    .flatMap((p) =>
      monomialsWithin(names, 2 * order - Math.max(...Array.from(p.keys(), (key) => key.length))).map((m) =>
        shifted(p, m),
      ),
    )
    .filter((p) => [...p.keys()].every(isEven));
  const basis = monomialsWithin(names, order);
  const blocks = [basis.filter(isEven), basis.filter((m) => !isEven(m))].filter(({ length }) => length > 0);
  return {
    blocks,
    exponent: unknowns.exponent,
    vanishing,
    polynomials: () => ({
      target: linearCombination([[unit, squaredNorm(changes.flatMap((p) => p.coefficients))]]),
      weight: term(""),
    }),
    divisors(moments, context) {
      const mean = (part: number): Float64Array =>
        Float64Array.from(
          changes.flatMap(({ names: own, coefficients: { length } }) =>
            own.slice(part * length, (part + 1) * length),
          ),
          (name) => moments.re[blocks[0].indexOf(name)],
        );
      const nearest = add(stack(polynomials), vector(mean(0), field === "complex" ? mean(1) : undefined));
      const moved = {
        variables,
        field,
        polynomials: unstack(
          variables,
          nearest,
          polynomials.map((p) => p.degree),
        ),
      };
      return [
        withBestDivisor(
          moved,
          cofactorsIn(moved, degree, nullVector(sylvesterOf(moved, degree), context).vector),
          context,
        ).divisor,
      ];
    },
  };
}
