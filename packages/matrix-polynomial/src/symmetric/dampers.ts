// Damping that is proportional but for a few dampers. Every eigenvector then lies in the Krylov space of the dampers'
// static responses, or is an undamped mode, so one real basis serves all, and both of each conjugate pair.
import {
  add,
  block,
  columns,
  complexQuotient,
  conjugate,
  eigen,
  fromBlocks,
  identity,
  imaginaryPart,
  multiply,
  norm,
  normalizeColumns,
  realPart,
  scale,
  setBlock,
  subtract,
  transpose,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import { LANES, abs, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { companionMatrix } from "../pencil/monic.ts";
import { mirrorOf, verdictOn, type Checked } from "../sparse/accuracy.ts";
import { stalled, type BandLanczos, type Setting } from "./band.ts";
import { criticalMu, muOf, rangeOf, type CheckedPair, type Wanted } from "./proportional.ts";
import { modesInRange, residualGoal } from "./range.ts";

/** The wanted eigenvalues must keep this share of the way from −1/β, where those of all high modes gather. */
const CLEAR_OF_CLUSTER = 0.5;

interface RitzPair {
  readonly value: Complex;
  readonly coordinates: Matrix;
  readonly converged: boolean;
}

/** The wanted eigenpairs of the projection of (K − σM)⁻¹·P(λ): (1 + βλ)(I + σT) + (λ² + αλ)·T + λ·F·local·G. */
function projectedPairs(
  process: BandLanczos,
  { model, context }: Setting,
  { count, away }: Wanted,
): RitzPair[] {
  const { alpha, beta, touched, local } = model,
    { shift, expanded: e, basis } = process,
    { t, tail } = process.projection();
  const [responses, readings] = [zeros(e, touched.length), zeros(touched.length, e)];
  process.dampers.reduce((col, part) => {
    if (part.cols > 0) setBlock(responses, 0, col, part);
    return col + part.cols;
  }, 0);
  for (const [k, i] of touched.entries())
    setBlock(readings, k, 0, { rows: 1, cols: e, re: basis.entriesOf(i).subarray(0, e), im: undefined });
  const k = add(identity(e), t, shift),
    c = add(add(multiply(responses, multiply(local, readings)), k, beta), t, alpha);
  // In ν = unit/(λ − pole) the problem is a standard one, and a real pole keeps it real.
  const pole = Math.sqrt(Math.abs(shift)),
    unit = Math.max(pole, 1 / Math.sqrt(norm(t)));
  const matrix = companionMatrix(
    [scale(t, unit ** 2), scale(add(c, t, 2 * pole), unit), add(add(k, c, pole), t, pole ** 2)],
    { context },
  );
  if (!isFiniteMatrix(matrix)) throw stalled("met a singular projection");
  const { values, right } = eigen(matrix, { balance: false, context });
  const all = values
    .map((nu) => complexQuotient({ re: unit, im: 0 }, nu))
    .map(({ re, im }) => ({ re: pole + re, im }));
  const nearest = [...all.keys()]
    .filter((j) => abs(all[j]) < Infinity)
    .sort((i, j) => away(all[i]) - away(all[j]))
    .slice(0, count);
  return nearest.map((j) => {
    const y = normalizeColumns(block(right, abs(values[j]) > 1 ? 0 : e, j, e, 1)),
      { re, im } = muOf(model, all[j]);
    const rest = scale(multiply(tail, y), re - shift, im);
    return {
      value: all[j],
      coordinates: fromBlocks([[y], [rest]]),
      converged: norm(rest) <= residualGoal(model.scale, abs({ re: re - shift, im })),
    };
  });
}

function divide(parts: readonly Float64Array[], length: number): void {
  for (const part of parts) for (let i = 0, factor = 1 / length; i < part.length; i++) part[i] *= factor;
}

/** The wanted eigenpairs. */
export function damperPairs(setting: Setting, wanted: Wanted, checked: Checked): CheckedPair[] {
  const { model } = setting;
  let [pairs, solvedAt]: [RitzPair[], number] = [[], 0];
  const confirm = (process: BandLanczos): number | undefined => {
    if (solvedAt < process.expanded)
      [pairs, solvedAt] = [projectedPairs(process, setting, wanted), process.expanded];
    const radius = Math.max(...pairs.map(({ value }) => wanted.away(value)));
    if (model.beta > 0 && radius > CLEAR_OF_CLUSTER * wanted.away({ re: -1 / model.beta, im: 0 }))
      throw stalled("comes too near the eigenvalues at −1/β");
    return pairs.every(({ converged }) => converged) ? radius : undefined;
  };
  const { process } = modesInRange(setting, {
    ...rangeOf(setting, wanted, -Infinity, criticalMu(model), []),
    confirm,
  });
  const twinOf = ({ value: z }: RitzPair): RitzPair | undefined =>
    z.im < 0 ? pairs.find(({ value }) => value.re === z.re && value.im === -z.im) : undefined;
  const own = pairs.filter((pair) => !twinOf(pair)),
    { local } = model;
  // The basis multiplies by the transposes.
  const mirrored = norm(subtract(local, transpose(local))) === 0;
  const found: CheckedPair[] = [];
  for (let first = 0; first < own.length; first += LANES / 2) {
    const some = own.slice(first, first + LANES / 2),
      parts = fromBlocks([
        some.flatMap(({ coordinates }) => [realPart(coordinates), imaginaryPart(coordinates)]),
      ]);
    const products = process.vectors(parts, mirrored ? [1, 2, 0] : []);
    some.forEach(({ value }, j) => {
      const [x, ...images] = products.map((a) => ({ ...columns(a, 2 * j), im: columns(a, 2 * j + 1).re })),
        length = norm(x);
      for (const { re, im } of [x, ...images]) divide([re, im], length);
      found.push({ ...verdictOn(checked, value, x, undefined, mirrored ? images : undefined), vector: x });
    });
  }
  process.release();
  return pairs.map((pair) => {
    const twin = twinOf(pair),
      checkedPair = found[own.indexOf(twin ?? pair)];
    return twin ? { ...mirrorOf(checkedPair), vector: conjugate(checkedPair.vector) } : checkedPair;
  });
}
