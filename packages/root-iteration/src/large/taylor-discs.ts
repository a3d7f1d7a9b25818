import { scrambledIndex, unitRoot } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF as U } from "@rootsmith/interval";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { currentTeam } from "@rootsmith/wasm-runtime/internal";
import { DISC_CONDITION, DISC_DOUBLES, DISC_RADIUS } from "../certify/newton-bound.ts";
import { enclose, type Prover } from "../certify/newton-discs.ts";
import { isInRange } from "../iterate/point-set.ts";
import type { Scratch } from "../kernels/scratch.ts";
import { certifyStage } from "../stages.ts";
import { Arena } from "./arena.ts";
import { Profile } from "./profile.ts";
import { Signal } from "./signal.ts";
import { BEND, CELL_COLUMNS, PLACE } from "./taylor-passes.ts";
import { DEPTH, evaluateModels, type ModelBounds, type RingShape } from "./taylor-model.ts";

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
  length: number,
  shape: RingShape,
  bounds: ModelBounds,
  out: Float64Array,
  disc: number,
): void {
  const { valueError, slopeError, curvatureError, sizes } = bounds;
  const curvature = cells[at + BEND * length] + curvatureError;
  const x = cells[at];
  const y = cells[at + length];
  const gRe = cells[at + 2 * length];
  const gIm = cells[at + 3 * length];
  const dRe = cells[at + 4 * length];
  const dIm = cells[at + 5 * length];
  const square = dRe * dRe + dIm * dIm;
  const slope = Math.sqrt(square);
  const stepRe = (gRe * dRe + gIm * dIm) / square;
  const stepIm = (gIm * dRe - gRe * dIm) / square;
  const step = Math.abs(stepRe) + Math.abs(stepIm);
  const r = 2 * ((valueError + slopeError * step + 2 * curvature * step * step) / slope + 16 * U * step);
  const inside = Math.sqrt(x * x + y * y) + step + r <= 0.999;
  // More than the theorem asks: g′ hardly changes on the way to the root, so the condition number holds there.
  const steady = step + r <= 1e-3 && slopeError + 2 * curvature * (step + r) <= slope / 8;
  const rho = r * shape.reach + 16 * U;
  if (!(inside && steady && rho <= WIDEST)) return;

  // exp(s) − 1 by its series: |s| < 0.08, so twelve terms leave less than u/100.
  const sRe = (x - stepRe) * shape.reach;
  const sIm = (y - stepIm) * shape.reach;
  let eRe = 0;
  let eIm = 0;
  for (let k = shape.reach < 1e-3 ? 6 : 12; k >= 1; k--) {
    const next = ((1 + eRe) * sRe - eIm * sIm) / k;
    eIm = ((1 + eRe) * sIm + eIm * sRe) / k;
    eRe = next;
  }
  const root = unitRoot(scrambledIndex(cells[at + PLACE * length], shape.size), shape.size);
  const re = shape.radius * (root.re + (root.re * eRe - root.im * eIm));
  const im = shape.radius * (root.im + (root.re * eIm + root.im * eRe));
  out[disc] = re;
  out[disc + 1] = im;
  out[disc + DISC_RADIUS] = 1.001 * rho * Math.sqrt(re * re + im * im);
  let size = 0;
  for (let t = sizes.length - 1; t >= 0; t--) size = size * x + sizes[t];
  out[disc + DISC_CONDITION] = (size * shape.reach) / slope;
}

/** Writes σ and the place in the transform for each member, and returns them in that order. `cells` has their columns. */
function locate(
  { members }: Ring,
  { radius, size, reach }: RingShape,
  points: Float64Array,
  discs: readonly number[],
  memory: Float64Array,
  cells: number,
): Int32Array {
  const length = members.length + (members.length & 1);
  // Nearly in the order in which a transform leaves their entries, so that each of its many passes reads straight on.
  const shift = Math.max(0, Math.clz32(length) - Math.clz32(size));
  const starts = new Int32Array((size >> shift) + 1);
  const turnsAt = cells + 2 * length;
  const placeOf = (i: number): number => scrambledIndex(Math.round(memory[turnsAt + i]) & (size - 1), size);
  for (let i = 0; i < members.length; i++) {
    const disc = discs[members[i]];
    memory[turnsAt + i] = (-Math.atan2(points[disc + 1], points[disc]) * size) / (2 * Math.PI);
    starts[(placeOf(i) >> shift) + 1]++;
  }
  for (let j = 1; j < starts.length; j++) starts[j] += starts[j - 1];
  const ordered = new Int32Array(members.length);
  for (const column of [0, 1, PLACE]) memory[cells + (column + 1) * length - 1] = 0;
  for (let i = 0; i < members.length; i++) {
    const place = placeOf(i);
    const rank = starts[place >> shift]++;
    const disc = discs[(ordered[rank] = members[i])];
    const x = points[disc] / radius;
    const y = points[disc + 1] / radius;
    memory[cells + rank] = Math.log(x * x + y * y) / 2 / reach;
    memory[cells + length + rank] = ((Math.round(memory[turnsAt + i]) - memory[turnsAt + i]) * 2) / REACH;
    memory[cells + PLACE * length + rank] = place;
  }
  memory.fill(0, turnsAt, cells + PLACE * length);
  return ordered;
}

/** Writes the tight discs that the rings' models prove to `out`, by their places in `discs`. */
function ringProver(
  profile: Profile,
  rings: readonly Ring[],
  scratch: Scratch,
  discs: readonly number[],
  context: Context,
): (ring: Ring, out: Float64Array) => void {
  const { arena, polynomial } = profile;
  const signal = new Signal(arena, rings.at(0)?.size ?? 0);
  const cells = arena.take(
    CELL_COLUMNS * (1 + rings.reduce((most, { members }) => Math.max(most, members.length), 0)),
  );
  return (ring, out) => {
    const { size } = ring;
    const center = (ring.low + ring.high) / 2;
    const shape = { radius: Math.exp(center), size, reach: (REACH * Math.PI) / size };
    const window = profile.window(center - 1.001 * shape.reach, center + 1.001 * shape.reach, DEPTH);
    if (ring.members.length * polynomial.degree < RING_COST * (window.last - window.first)) return;
    const members = locate(ring, shape, scratch.memory, discs, arena.memory, cells);
    const length = members.length + (members.length & 1);
    const bounds = evaluateModels(profile, signal, window, shape, cells, length, () => {
      context.checkTime();
    });
    const { memory } = arena;
    for (let i = 0; bounds && i < members.length; i++)
      boundStep(memory, cells + i, length, shape, bounds, out, DISC_DOUBLES * members[i]);
  };
}

const proveByModels: Prover = (polynomial, scratch, discs, mirrored, context) => {
  const { degree, re, im } = polynomial;
  if ([0, degree].some((k) => !(Math.abs(re[k]) + Math.abs(im?.[k] ?? 0) >= LEAST_END))) return discs;
  const arena = new Arena();
  try {
    return proveInArena(new Profile(polynomial, arena), scratch, discs, mirrored, context);
  } finally {
    arena.close();
  }
};

function proveInArena(
  profile: Profile,
  scratch: Scratch,
  discs: number[],
  mirrored: boolean,
  context: Context,
): number[] {
  const rings = groupByRing(profile, scratch.memory, discs);
  const proveRing = ringProver(profile, rings, scratch, discs, context);
  const left: number[] = [];
  let done = 0;
  const fill = (task: number, out: Float64Array): void => {
    for (const member of rings[task].members) out[DISC_DOUBLES * member + DISC_RADIUS] = Infinity;
    proveRing(rings[task], out);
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
}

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
