import { DENSE_LIMIT } from "../input/read.ts";
import type { Eigenproblem, Eigensolver } from "../problem.ts";
import { isotropicSearch } from "./isotropic.ts";
import { krylovSchur, rationalSearch } from "./krylov-schur.ts";
import { lanczosSearch } from "./lanczos.ts";
import { correctionEquation, preconditionedResidual, projectionSearch } from "./projection.ts";
import { fullSpace, twoLevelSpace } from "./spaces.ts";
import { sparseSolver, type SparseSolverOptions } from "./sparse-driver.ts";

/** Up to this size × degree the dense solver takes milliseconds, and also counts zero and infinite eigenvalues. */
const SMALL = 100;

/** Whether `polyeig` takes a sparse method by default. */
export function wantsSparse({
  polynomial,
  near,
  count,
  zeroCount,
  infiniteCount,
  ...problem
}: Eigenproblem): boolean {
  if (polynomial.callbacks) return true;
  const order = polynomial.size * polynomial.degree;
  if (near === undefined || count === undefined || (zeroCount ?? infiniteCount) !== undefined) return false;
  const sparse =
    polynomial.basis === "monomial" &&
    (problem.sparse ?? polynomial.coefficients.every((a) => !("rows" in a)));
  return sparse && order > SMALL && (4 * count <= order || order > DENSE_LIMIT);
}

/** Shift-and-invert Arnoldi on a compact basis: the default for sparse input with `near` and `count`. */
export function toar(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("toar", options, {
    id: "toar",
    summary:
      "A few eigenvalues of a sparse problem, by two-level orthogonal Arnoldi with Krylov-Schur restart.",
    reference: "Lu, Su and Bai, 2016, Stability analysis of the two-level orthogonal Arnoldi procedure",
    find: (search) => krylovSchur(search, twoLevelSpace),
  });
}

/** Shift-and-invert Arnoldi on the companion form, with vectors of length size × degree. */
export function arnoldi(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("arnoldi", options, {
    id: "arnoldi",
    summary:
      "A few eigenvalues of a sparse problem, by Arnoldi on the companion form with Krylov-Schur restart.",
    reference: "Stewart, 2001, A Krylov-Schur algorithm for large eigenproblems",
    find: (search) => krylovSchur(search, fullSpace),
  });
}

/** Arnoldi with several shifts in one basis: it adds shifts beside the eigenvalues that are slow to converge. */
export function rationalKrylov(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("rationalKrylov", options, {
    id: "rational-krylov",
    summary: "A few eigenvalues of a sparse problem, from one basis built with several shifts.",
    reference:
      "Ruhe, 1998, Rational Krylov: a practical algorithm for large sparse nonsymmetric matrix pencils",
    find: rationalSearch,
  });
}

/** Projects the polynomial itself, and expands by a few GMRES steps on the correction equation. */
export function jacobiDavidson(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("jacobiDavidson", options, {
    id: "jacobi-davidson",
    summary: "A few eigenvalues of a sparse problem, by projection and the correction equation.",
    reference:
      "Sleijpen, Booten, Fokkema and van der Vorst, 1996, Jacobi-Davidson type methods for generalized eigenproblems and polynomial eigenproblems",
    find: (search) => projectionSearch(search, correctionEquation),
  });
}

/** Projects the polynomial itself, and expands by P(shift)⁻¹ times the residual. */
export function residualIteration(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("residualIteration", options, {
    id: "residual-iteration",
    summary: "A few eigenvalues of a sparse problem, by projection and preconditioned residuals.",
    reference: "Meerbergen, 2001, Locking and restarting quadratic eigenvalue solvers",
    find: (search) => projectionSearch(search, preconditionedResidual),
  });
}

/** The two-sided Lanczos process on the companion form. It reports a breakdown as `no-convergence`. */
export function lanczosTwoSided(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("lanczosTwoSided", options, {
    id: "lanczos-two-sided",
    summary: "A few eigenvalues of a sparse problem, by the two-sided Lanczos process.",
    reference:
      "Lanczos, 1950, An iteration method for the solution of the eigenvalue problem of linear differential and integral operators",
    find: (search) => lanczosSearch(search, false),
  });
}

/** Lanczos in an indefinite inner product, for symmetric coefficients. It reports a breakdown as `no-convergence`. */
export function pseudoLanczos(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("pseudoLanczos", options, {
    id: "pseudo-lanczos",
    summary: "A few eigenvalues of a sparse symmetric problem, by Lanczos in an indefinite inner product.",
    reference: "Parlett and Chen, 1990, Use of indefinite pencils for computing damped natural modes",
    find: (search) => lanczosSearch(search, true),
  });
}

/** For a real gyroscopic quadratic and a real or imaginary `near`. It keeps the symmetry of the spectrum exactly. */
export function isotropicArnoldi(options: SparseSolverOptions = {}): Eigensolver {
  return sparseSolver("isotropicArnoldi", options, {
    id: "isotropic-arnoldi",
    summary: "A few eigenvalues of a sparse gyroscopic quadratic, with their symmetry kept exactly.",
    reference:
      "Mehrmann and Watkins, 2001, Structure-preserving methods for computing eigenpairs of large sparse skew-Hamiltonian/Hamiltonian pencils",
    declines({ polynomial, near }) {
      if (polynomial.degree !== 2) return "it needs a quadratic.";
      return near?.re === 0 || near?.im === 0 ? undefined : "near must be real or purely imaginary.";
    },
    find: isotropicSearch,
  });
}
