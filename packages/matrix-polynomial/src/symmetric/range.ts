// Finds every mode of K·φ = μ·M·φ in a range of μ that is near enough, and confirms their number by inertia.
import { UNIT_ROUNDOFF, sparseInertia } from "@rootsmith/core-linalg";
import { LANES } from "@rootsmith/core-linalg/internal";
import { BandLanczos, stalled, type RitzMode, type Setting } from "./band.ts";
import { shiftedStiffness } from "./model.ts";

/** The modes between `low` and `high` whose cost is within a radius. The cost has one minimum there, near `shift`. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly shift: number;
  /** About how many modes that will be. */
  readonly expected: number;
  readonly cost: (mu: number) => number;
  /** The radius, if the modes were these. */
  readonly radius: (mus: readonly number[]) => number;
  /** Called once those have converged. Gives the radius that is needed after all, or `undefined` for more steps. */
  readonly confirm?: (process: BandLanczos) => number | undefined;
}

/** The modes, and the process that holds them. */
export interface RangeResult {
  readonly process: BandLanczos;
  readonly modes: readonly RitzMode[];
  /** Whether the inertia at both ends gives exactly their number. */
  readonly complete: boolean;
}

/** At this residual a Ritz value is right to roundoff, unless its backward error needs less. */
const CONVERGED = 1e-8;
const BACKWARD_ERROR = 1e-13;
/** A mode this much nearer to the shift than the wanted ones drowns them, and the shift moves by `RETREAT` of their distance. */
const DROWNING = 1e-6;
const RETREAT = 1e-3;
const MOST_MOVES = 4;
/** The inertia cannot part modes that are this close, relatively, or within so many roundoffs of the largest μ. */
const TIED = 1e-6;
const NOISE = 16 * UNIT_ROUNDOFF;

/** The residual that a Ritz pair at this distance from the shift must reach. */
export function residualGoal(scale: number, distance: number): number {
  return Math.min(CONVERGED, (BACKWARD_ERROR * scale) / distance);
}

/** How many eigenvalues μ lie below the shift, but for a constant that constraints add. */
export function countBelow({ model, plan, context }: Setting, shift: number): number {
  return sparseInertia(shiftedStiffness(model, shift), { plan, context });
}

/** Where to cut on one side (`sign` ±1) of the shift: in a gap of the Ritz values, past all that costs no more than the radius. */
function cutBeyond(
  mus: readonly number[],
  sign: number,
  { low, high, cost }: Range,
  shift: number,
  radius: number,
  noise: number,
): number {
  const edge = sign > 0 ? high : low,
    side = (sign > 0 ? mus : mus.toReversed()).filter((mu) => sign * (mu - shift) > 0);
  let k = side.findLastIndex((mu) => sign * (edge - mu) > 0 && cost(mu) <= radius) + 1,
    inner = k > 0 ? side[k - 1] : shift;
  while (k < side.length && Math.abs(side[k] - inner) <= noise + TIED * Math.abs(inner)) inner = side[k++];
  let outer = side.at(k) ?? inner + sign * Math.max(noise, ...mus.map((mu) => Math.abs(mu - shift)));
  if (sign * (outer - edge) >= 0) {
    if (cost(edge) <= radius) return edge;
    outer = edge;
  }
  for (let step = 0, far = outer; step < 30; step++) {
    const middle = (inner + far) / 2;
    [inner, far] = cost(middle) <= radius ? [middle, far] : [inner, middle];
  }
  return inner + (outer - inner) / 4;
}

/** Where the shift must go, if it is all but an eigenvalue. */
function retreat(mus: readonly number[], shift: number, expected: number, noise: number): number | undefined {
  const distances = mus.map((mu) => Math.abs(mu - shift)).sort((a, b) => a - b);
  const far =
    distances.find((distance, k) => k >= expected && distance > noise / RETREAT) ??
    distances[distances.length - 1];
  return distances[0] < DROWNING * far ? shift - RETREAT * far : undefined;
}

function attempt(setting: Setting, range: Range, shift: number, mayMove: boolean): RangeResult | number {
  const {
      model: { scale, touched },
      context,
    } = setting,
    { expected, low, high, confirm } = range,
    noise = NOISE * scale;
  const process = new BandLanczos(setting, shift, 4 * expected + 12 * touched.length + 64);
  let counted: { from: number; to: number; count: number; radius: number } | undefined,
    [least, idle] = [0, 0];
  for (let next = Math.min(2 * expected, expected + 16) + 2 * LANES; ;) {
    while (process.expanded < next) process.step();
    const ritz = process.ritz(),
      mus = ritz.map(({ mu }) => mu),
      band = process.basis.count - process.expanded;
    const moved = mayMove ? retreat(mus, shift, expected, noise) : undefined;
    if (moved !== undefined) {
      process.release();
      return moved;
    }
    const radius = Math.max(least, range.radius(mus.filter((mu) => mu > low && mu < high)));
    if (counted && radius > counted.radius * (1 + TIED)) counted = undefined;
    const [from, to] = counted
      ? [counted.from, counted.to]
      : [-1, 1].map((sign) => cutBeyond(mus, sign, range, shift, radius, noise));
    const modes = ritz.filter(({ mu }) => mu > from && mu < to),
      misses = modes.map(({ mu, residual }) => residual / residualGoal(scale, Math.abs(mu - shift)));
    const slow = misses.filter((miss) => !(miss <= 1)).length;
    context.progress(modes.length - slow, modes.length);
    // Late in the run, each width of the band gains about two digits.
    next += Math.max(
      LANES,
      band * Math.min(4, Math.floor(Math.log10(Math.max(1, ...misses)) / 2)),
      LANES * Math.floor(next / 64),
    );
    if (slow > 0) continue;
    const needed = confirm ? confirm(process) : radius;
    if (needed === undefined) next = Math.max(next, process.expanded + band);
    else if (needed > radius * (1 + TIED)) [least, next] = [needed, process.expanded];
    if (needed === undefined || least > radius) continue;
    const below = (cut: number): number =>
      cut < shift && process.factors.negatives === 0 ? 0 : countBelow(setting, cut);
    counted ??= { from, to, radius, count: below(to) - below(from) };
    if (modes.length >= counted.count) return { process, modes, complete: modes.length === counted.count };
    // A band sees no more copies of a repeated mode than it is wide.
    if (++idle > counted.count + LANES) break;
    if (idle % 2 === 1) process.inject();
    next = process.expanded + 3 * (band + LANES);
  }
  throw stalled("did not find as many modes as the inertia shows");
}

/** Runs the process at the range's shift, or beside it. */
export function modesInRange(setting: Setting, range: Range): RangeResult {
  for (let moves = 0, shift = range.shift; ; moves++) {
    const outcome = attempt(setting, range, shift, moves < MOST_MOVES);
    if (typeof outcome !== "number") return outcome;
    shift = outcome;
    setting.context.note(
      `the shift is an eigenvalue, or nearly, and was moved to ω² = ${shift.toExponential(1)}`,
    );
  }
}
