import { RootsmithError, type Context } from "@rootsmith/strategy";
import { describeValue, invalid, unknownName } from "@rootsmith/strategy/internal";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import type { CheckedMatrixPolynomial } from "../problem.ts";
import { isMatrixFree, readMatrixFree } from "./matrix-free.ts";
import { inspectMatrix, toDense, type UnreadMatrix } from "./matrix.ts";

/** The largest size × degree that the dense solvers take. */
export const DENSE_LIMIT = 3000;

const FORMS =
  "{ ascending: [A0, A1, …] }, { descending: […, A1, A0] }, { chebyshev: [A0, A1, …] } or { mass, damping, stiffness }";
const FIELDS = ["ascending", "descending", "chebyshev", "mass", "damping", "stiffness"];

function checkDenseLimit(size: number, degree: number): void {
  if (size * Math.max(1, degree) <= DENSE_LIMIT) return;
  throw new RootsmithError(
    "limit-exceeded",
    `Size ${size} and degree ${degree} are past the limit of the dense solvers: size × degree may be at most ${DENSE_LIMIT}. For a few eigenvalues or modes of a larger problem, give every matrix in sparse form, and a count.`,
  );
}

function inspectList(list: unknown, order: string, rectangular: boolean): UnreadMatrix[] {
  if (!Array.isArray(list) || list.length === 0) {
    throw invalid(`The field ${order} must be a list of one or more matrices, not ${describeValue(list)}.`);
  }
  const ascending: unknown[] = order === "descending" ? list.toReversed() : list;
  return Array.from(ascending, (value, k) => inspectMatrix(value, `coefficient A${k}`, rectangular));
}

function inspectMechanical({ mass, damping, stiffness }: Record<string, unknown>): UnreadMatrix[] {
  if (mass === undefined || stiffness === undefined) {
    throw invalid(
      `The ${mass === undefined ? "mass" : "stiffness"} matrix is missing. Only the damping may be left out.`,
    );
  }
  const constant = inspectMatrix(stiffness, "the stiffness matrix");
  const linear = inspectMatrix(
    damping === undefined ? { size: constant.size, entries: [] } : damping,
    "the damping matrix",
  );
  return [constant, linear, inspectMatrix(mass, "the mass matrix")];
}

function inspect(input: unknown, rectangular: boolean): UnreadMatrix[] {
  if (Array.isArray(input)) {
    throw invalid(
      "A bare list does not show its order. Write { ascending: [A0, A1, …] } if the constant term comes first, or { descending: […, A1, A0] } if it comes last.",
    );
  }
  if (typeof input !== "object" || input === null)
    throw invalid(`A matrix polynomial is ${FORMS}, not ${describeValue(input)}.`);
  const fields = input as Record<string, unknown>;
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  const stray = keys.find((key) => !FIELDS.includes(key));
  if (stray !== undefined) throw unknownName("field of a matrix polynomial", stray, FIELDS);
  const order = keys.find((key) => key === "ascending" || key === "descending" || key === "chebyshev");
  if (keys.length === 0 || (order !== undefined && keys.length > 1))
    throw invalid(`A matrix polynomial is one of ${FORMS}.`);
  return order === undefined ? inspectMechanical(fields) : inspectList(fields[order], order, rectangular);
}

/**
 * Checks a user's matrix polynomial, and rounds its entries to doubles. Sparse coefficients stay sparse.
 */
export function readMatrixPolynomial(
  input: unknown,
  context: Context,
  rectangular = false,
): CheckedMatrixPolynomial {
  if (isMatrixFree(input)) return readMatrixFree(input);
  const unread = inspect(input, rectangular);
  const { size, name, shape } = unread[0],
    degree = unread.length - 1;
  const odd = unread.find((matrix) => matrix.shape.join() !== shape.join());
  if (odd)
    throw invalid(
      `The sizes differ: ${odd.name} is ${odd.shape.join(" × ")}, but ${name} is ${shape.join(" × ")}.`,
    );
  if (unread.some(({ sparse }) => !sparse)) checkDenseLimit(size, degree);
  const coefficients = unread.map((matrix) => matrix.read(context));
  let measured: MatrixPolynomial | undefined;
  const measure = (): MatrixPolynomial => {
    checkDenseLimit(size, degree);
    const polynomial = matrixPolynomial(coefficients.map(toDense), { context });
    const extreme = polynomial.norms.findIndex((w) => w > 1e300 || (w > 0 && w < 1e-300));
    if (extreme < 0) return polynomial;
    throw new RootsmithError(
      "limit-exceeded",
      `The norm of ${unread[extreme].name} is outside 1e-300 to 1e300. Scale the problem.`,
    );
  };
  const basis = (input as { chebyshev?: unknown }).chebyshev === undefined ? "monomial" : "chebyshev";
  const source = unread.map(({ walk }) => walk);
  return {
    size,
    degree,
    basis,
    coefficients,
    source,
    shape: shape[0] === shape[1] ? undefined : shape,
    dense: () => (measured ??= measure()),
  };
}
