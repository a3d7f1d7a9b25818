import { selectColumns, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import { Decomposition } from "./decomposition.ts";
import { TIE, neededMove, observeRanking, rank, withMovingShift, type Ranking } from "./ranking.ts";
import { ShiftInvert } from "./shift.ts";
import { fullSpace, ritzVectors, type KrylovSpace, type SpaceFactory } from "./spaces.ts";
import { measured, notFound, polished, type Found, type Search } from "./sparse-driver.ts";

/** Shifts that have not helped by then are chasing a poor Ritz value, and the first shift does better alone. */
const MOST_SHIFTS = 8;
/** A search that has filled the basis so many times over may be held up by its shift. */
const PATIENCE = 4;

/** What sets one restarted Arnoldi method apart. */
export interface Process {
  readonly space: KrylovSpace;
  readonly complex: boolean;
  /** The dimension of the largest space that the basis can span. */
  readonly dimension: number;
  /** The eigenvalues of P that a Ritz value stands for; as many for each. */
  eigenvalues(theta: Complex): Complex[];
  /** Their unit eigenvectors, from the coordinates of the Ritz vectors. */
  vectors(values: readonly Complex[], coordinates: Matrix): Matrix;
  /** Whether an eigenvalue outranks, in the iteration, some point within `radius` of the shift. */
  outranks(value: Complex, radius: number): boolean;
  /** May add vectors, short of filling the basis, to help the values that have not converged. */
  assist?(krylov: Decomposition, slow: readonly Complex[]): void;
}

/** The Ritz pairs of a decomposition as eigenvalues; `needed` are the Ritz pairs that must converge. */
function survey(
  search: Search,
  inverse: ShiftInvert,
  process: Process,
  krylov: Decomposition,
): ReturnType<Decomposition["ritz"]> & { ranking: Ranking; source: (j: number) => number; needed: number[] } {
  const ritz = krylov.ritz(),
    values = ritz.thetas.flatMap((theta) => process.eigenvalues(theta));
  const ranking = rank(search, inverse.shift, values);
  const source = (j: number): number => Math.floor((j * ritz.thetas.length) / values.length);
  const radius = (ranking.radius + distance(inverse.shift, search.target)) * (1 - TIE);
  const needed = ranking.order.filter(
    (j, place) => place < search.count || process.outranks(values[j], radius),
  );
  return { ...ritz, ranking, source, needed: [...new Set(needed.map(source))] };
}

/** Arnoldi with the Krylov-Schur restart. Gives the pairs, or else how far to move the shift. */
export function iterate(
  search: Search,
  inverse: ShiftInvert,
  process: Process,
  mayMove: boolean,
): Found | number {
  const { operator, count, basisSize, residualTolerance, context } = search,
    { dimension } = process;
  const krylov = new Decomposition(search, process.space, process.complex, dimension);
  let goal = residualTolerance,
    locked: { found: Found; total: number } | undefined;
  for (let step = 1; step <= search.maxSteps; step++) {
    krylov.expand(inverse);
    context.step();
    const { m } = krylov,
      cleared = locked !== undefined && krylov.watches.length === 0;
    if (m < basisSize && (m <= count + 1 || (step % Math.ceil(m / 10) !== 0 && !cleared))) continue;
    const { thetas, vectors, residuals, ranking, source, needed } = survey(search, inverse, process, krylov);
    const { values, nearest, inner, total, gap, far } = ranking;
    if (mayMove && neededMove(ranking) > 0) return neededMove(ranking);
    observeRanking(search, ranking);
    const slow = needed.filter((j) => residuals[j] > goal);
    context.progress(Math.max(0, count - slow.length), count);
    if (locked && total > locked.total - TIE * far) {
      if (cleared || m === dimension) return locked.found;
    } else if (slow.length === 0) {
      const wanted = nearest.map((j) => values[j]);
      let found = measured(
        operator,
        wanted,
        process.vectors(wanted, selectColumns(vectors, nearest.map(source))),
      );
      const accurate = (): boolean => Math.max(...found.errors) <= residualTolerance;
      if (!accurate() && (goal < 1e-17 || m === dimension)) {
        if (mayMove && gap < 0.02 * far) return 0.1 * far;
        found = polished(search, found);
      }
      if (accurate()) {
        if (inner.length === 0 || m === dimension) return found;
        // One start vector meets a repeated eigenvalue only once, so go on from a new one.
        locked = { found, total };
        krylov.restart(Math.min(needed.length, basisSize - 4), true);
        krylov.watch(inner.map((j) => thetas[source(j)]));
        continue;
      }
      goal /= 100;
    }
    if (m === dimension) throw notFound(search, "the whole space was searched");
    if (m < basisSize) continue;
    // A defective eigenvalue drowns the others from further away than a simple one does.
    if (mayMove && step > PATIENCE * basisSize && gap < 0.02 * far) return 0.1 * far;
    krylov.restart(Math.min(m - 3, Math.ceil(0.6 * needed.length + 0.4 * m)), false);
    if (!locked)
      process.assist?.(
        krylov,
        slow.map((j) => process.eigenvalues(thetas[j])[0]),
      );
  }
  throw notFound(search, `${search.maxSteps} steps were not enough`);
}

function companionProcess(
  { operator, basisSize, context }: Search,
  inverse: ShiftInvert,
  makeSpace: SpaceFactory,
): Process {
  const space = makeSpace(inverse, basisSize + 1, context);
  return {
    space,
    complex: inverse.complex,
    dimension: operator.size * operator.degree,
    eigenvalues: (theta) => [inverse.eigenvalue(theta)],
    vectors: (values, coordinates) => ritzVectors(space, inverse, values, coordinates),
    outranks: (value, radius) => distance(value, inverse.shift) < radius,
  };
}

/** Shift-and-invert Arnoldi on the companion form. */
export function krylovSchur(search: Search, makeSpace: SpaceFactory): Found {
  return withMovingShift(search, (inverse, mayMove) =>
    iterate(search, inverse, companionProcess(search, inverse, makeSpace), mayMove),
  );
}

/** Rational Krylov: after each restart the basis is refilled from a new shift, beside the nearest slow value. */
export function rationalSearch(given: Search): Found {
  const operator = { ...given.operator, real: false },
    search = { ...given, operator },
    { context } = search;
  let shifts = 1;
  const found = withMovingShift(search, (home, mayMove) => {
    const assist: Process["assist"] = (krylov, slow) => {
      const value = slow.at(0);
      if (!value || shifts === MOST_SHIFTS || !(distance(value, home.shift) < Infinity)) return;
      // Not on the value itself: a shift at an eigenvalue could not be changed back.
      const re = home.shift.re - value.re,
        im = home.shift.im - value.im;
      const shift = { re: value.re + 0.2 * re - 0.1 * im, im: value.im + 0.2 * im + 0.1 * re };
      const away = new ShiftInvert(operator, shift, operator.factor(shift), home.unit);
      shifts++;
      krylov.changeShift(home, away);
      while (krylov.m < search.basisSize - 1) {
        krylov.expand(away);
        context.step();
      }
      krylov.changeShift(away, home);
    };
    return iterate(search, home, { ...companionProcess(search, home, fullSpace), assist }, mayMove);
  });
  context.note(shifts === 1 ? "1 shift" : `${shifts} shifts`);
  return found;
}
