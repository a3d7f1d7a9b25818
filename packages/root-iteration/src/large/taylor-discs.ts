import { scrambledIndex, unitRoot } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { currentTeam } from "@rootsmith/wasm-runtime/internal";
import { DISC_CONDITION, DISC_DOUBLES, DISC_RADIUS } from "../certify/newton-bound.ts";
import { enclose, type Prover } from "../certify/newton-discs.ts";
import { isInRange } from "../iterate/point-set.ts";
import { certifyStage } from "../stages.ts";
import type { Window } from "./polygon.ts";
import { Profile } from "./profile.ts";
import { CELL_DOUBLES, DEPTH, evaluateModels, type ModelBounds, type RingShape } from "./taylor-model.ts";

/** The widest relative radius accepted; the rest go one by one through Horner's rule. */
const WIDEST = 2 ** -30;
/** So do those that are wider than this, while they are few enough to keep the cost linear. */
const TIGHT = 2 ** -44;
const MOST_TIGHTENED = 1000;
/** The fewest sample angles, which keeps `reach` small enough for the series of exp below. */
const FEWEST_ANGLES = 64;
/** The model's disc, in units of the ring's half width; √2 reaches the corners of a cell. */
const REACH = 1.45;
/** A ring costs about as much as Horner's rule on this many times its window. */
const RING_COST = 40;
const LEAST_END = 2 ** -880;

/** The discs whose log-moduli lie in one of the nested intervals of width 2π/size. */
interface Ring {
  readonly low: number;
  readonly high: number;
  readonly size: number;
  readonly members: number[];
}

/** The widest ring around t on which the terms that matter turn by little from one angle to the next. */
function ringAround(profile: Profile, t: number): Ring {
  for (let size = FEWEST_ANGLES; ; size *= 2) {
    const width = (2 * Math.PI) / size;
    const index = Math.floor(t / width + 0.5);
    const [low, high] = [(index - 0.5) * width, (index + 0.5) * width];
    const span = (depth: number): number => {
      const { first, last } = profile.window(low, high, depth);
      return last - first;
    };
    if (span(8) <= 1.3 * size && span(DEPTH) <= 8 * size) return { low, high, size, members: [] };
  }
}

function groupByRing(profile: Profile, memory: Float64Array, discs: readonly number[]): Ring[] {
  const rings: Ring[] = [];
  let ring: Ring | undefined;
  discs.forEach((disc, i) => {
    if (!isInRange(memory[disc], memory[disc + 1])) return;
    const t = Math.log(memory[disc] ** 2 + memory[disc + 1] ** 2) / 2;
    const holds = ({ low, high }: Ring): boolean => low <= t && t <= high;
    if (!ring || !holds(ring)) ring = rings.find(holds) ?? rings[rings.push(ringAround(profile, t)) - 1];
    ring.members.push(i);
  });
  // The dearest first, so that threads finish together.
  return rings.sort((a, b) => b.size - a.size);
}

/** Theorem 3 for one point: writes its disc to `out` if that is tight. */
function boundStep(
  cells: Float64Array,
  at: number,
  angle: number,
  shape: RingShape,
  bounds: ModelBounds,
  out: Float64Array,
  disc: number,
): void {
  const { valueError, slopeError, curvatureError, sizes } = bounds;
  const curvature = cells[at + 8] + curvatureError;
  const [gRe, gIm, dRe, dIm] = [cells[at + 2], cells[at + 3], cells[at + 4], cells[at + 5]];
  const square = dRe * dRe + dIm * dIm;
  const slope = Math.sqrt(square);
  const stepRe = (gRe * dRe + gIm * dIm) / square;
  const stepIm = (gIm * dRe - gRe * dIm) / square;
  const step = Math.abs(stepRe) + Math.abs(stepIm);
  const r = 2 * ((valueError + slopeError * step + 2 * curvature * step * step) / slope + 16 * U * step);
  const inside = Math.sqrt(cells[at] ** 2 + cells[at + 1] ** 2) + step + r <= 0.999;
  // More than the theorem asks: g′ hardly changes on the way to the root, so the condition number holds there.
  const steady = step + r <= 1e-3 && slopeError + 2 * curvature * (step + r) <= slope / 8;
  const rho = r * shape.reach + 16 * U;
  if (!(inside && steady && rho <= WIDEST)) return;

  // exp(s) − 1 by its series: |s| < 0.08, so twelve terms leave less than u/100.
  const sRe = (cells[at] - stepRe) * shape.reach;
  const sIm = (cells[at + 1] - stepIm) * shape.reach;
  let eRe = 0;
  let eIm = 0;
  for (let k = shape.reach < 1e-3 ? 6 : 12; k >= 1; k--) {
    const next = ((1 + eRe) * sRe - eIm * sIm) / k;
    eIm = ((1 + eRe) * sIm + eIm * sRe) / k;
    eRe = next;
  }
  const root = unitRoot(angle, shape.size);
  const re = shape.radius * (root.re + (root.re * eRe - root.im * eIm));
  const im = shape.radius * (root.im + (root.re * eIm + root.im * eRe));
  out[disc] = re;
  out[disc + 1] = im;
  out[disc + DISC_RADIUS] = 1.001 * rho * Math.sqrt(re * re + im * im);
  let size = 0;
  for (let t = sizes.length - 1; t >= 0; t--) size = size * cells[at] + sizes[t];
  out[disc + DISC_CONDITION] = (size * shape.reach) / slope;
}

function proveRing(
  profile: Profile,
  ring: Ring,
  memory: Float64Array,
  discs: readonly number[],
  out: Float64Array,
  context: Context,
): void {
  const { size } = ring;
  const center = (ring.low + ring.high) / 2;
  const shape = { radius: Math.exp(center), size, reach: (REACH * Math.PI) / size };
  const window: Window = profile.window(center - 1.001 * shape.reach, center + 1.001 * shape.reach, DEPTH);
  if (ring.members.length * profile.polynomial.degree < RING_COST * (window.last - window.first)) return;
  const turnsOf = (member: number): number =>
    (-Math.atan2(memory[discs[member] + 1], memory[discs[member]]) * size) / (2 * Math.PI);
  // In the order in which a transform leaves their entries, so that each of its many passes reads straight on.
  const keys = Float64Array.from(
    ring.members,
    (member) => scrambledIndex(Math.round(turnsOf(member)) & (size - 1), size) * discs.length + member,
  );
  const members = Int32Array.from(keys.sort(), (key) => key % discs.length);
  const angles = new Int32Array(members.length);
  const cells = new Float64Array(CELL_DOUBLES * members.length);
  members.forEach((member, i) => {
    const x = memory[discs[member]] / shape.radius;
    const y = memory[discs[member] + 1] / shape.radius;
    const turns = turnsOf(member);
    angles[i] = Math.round(turns) & (size - 1);
    cells[CELL_DOUBLES * i] = Math.log(x * x + y * y) / 2 / shape.reach;
    cells[CELL_DOUBLES * i + 1] = ((Math.round(turns) - turns) * 2) / REACH;
  });
  const bounds = evaluateModels(profile, window, shape, angles, cells, () => {
    context.checkTime();
  });
  if (!bounds) return;
  members.forEach((member, i) => {
    boundStep(cells, CELL_DOUBLES * i, angles[i], shape, bounds, out, DISC_DOUBLES * member);
  });
}

const proveByModels: Prover = (polynomial, scratch, discs, mirrored, context) => {
  const { degree, re, im } = polynomial;
  if ([0, degree].some((k) => !(Math.abs(re[k]) + Math.abs(im?.[k] ?? 0) >= LEAST_END))) return discs;
  const profile = new Profile(polynomial);
  const rings = groupByRing(profile, scratch.memory, discs);
  const left: number[] = [];
  let done = 0;
  const fill = (task: number, out: Float64Array): void => {
    for (const member of rings[task].members) out[DISC_DOUBLES * member + DISC_RADIUS] = Infinity;
    proveRing(profile, rings[task], scratch.memory, discs, out, context);
    context.progress((done += rings[task].members.length), discs.length);
  };
  currentTeam().share(DISC_DOUBLES * discs.length, rings.length, fill, (out) => {
    const { memory } = scratch;
    const radiusOf = (disc: number, i: number): number =>
      isInRange(memory[disc], memory[disc + 1]) ? out[DISC_DOUBLES * i + DISC_RADIUS] : Infinity;
    const isLoose = (disc: number, i: number): boolean =>
      radiusOf(disc, i) > TIGHT * (Math.abs(memory[disc]) + Math.abs(memory[disc + 1]));
    const tighten = discs.filter(isLoose).length <= MOST_TIGHTENED;
    discs.forEach((disc, i) => {
      const at = DISC_DOUBLES * i;
      const radius = tighten && isLoose(disc, i) ? Infinity : radiusOf(disc, i);
      // A point on the axis stands for a real root and must stay there; a pair must stay off it.
      const real = mirrored && memory[disc + 1] === 0;
      const noise = Math.abs(out[at + 1]) <= radius;
      if (radius === Infinity || (mirrored && real !== noise)) {
        left.push(disc);
        return;
      }
      memory[disc] = out[at];
      memory[disc + 1] = noise ? 0 : out[at + 1];
      memory[disc + DISC_RADIUS] = noise ? 2 * radius : radius;
      memory[disc + DISC_CONDITION] = out[at + DISC_CONDITION];
    });
  });
  context.note(`${left.length} of ${discs.length} points went on to Horner's rule`);
  return left;
};

/**
 * The certificate in O(n log n): piecewise Taylor models of p on rings, from FFTs, with their truncation and
 * rounding errors bounded. Radii are near 1e-13 times `condition` and the modulus, and at most 2e-9 of it. A point that the models cannot prove, or
 * that has a ring nearly to itself, is proved as by `newton-discs`.
 */
export function taylorDiscs(): StrategyOf<typeof certifyStage> {
  return {
    id: "taylor-discs",
    stage: certifyStage,
    summary: "Proved discs for high degrees, from piecewise Taylor models computed by FFT.",
    reference:
      "Moroz, 2021, New data structure for univariate polynomial approximation and applications to root isolation, numerical multipoint evaluation, and other problems",
    run: (problem, context) => enclose(problem, { first: proveByModels }, context),
  };
}
