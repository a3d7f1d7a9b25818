// p′/p anywhere in the plane in O(1), after one FFT for each ring around 0 that a point visits. The values
// have about nine digits. They only steer.
import { scrambledIndex } from "@rootsmith/core-linalg/internal";
import type { Team } from "@rootsmith/wasm-runtime/internal";
import type { Window } from "./polygon.ts";
import type { Profile } from "./profile.ts";
import {
  CENTER,
  MIDDLE,
  REACH,
  SAMPLES,
  SHARPNESS,
  SIZE,
  SLOPE,
  SLOTS,
  evaluateOnRings,
  ringTables,
} from "./ring-values.ts";
import { Signal } from "./signal.ts";

/** Terms below e^-DEPTH times the largest are left out. */
const DEPTH = 20;
/** Samples for each coefficient, at least. With 3, twice as many rings would just miss the next smaller size. */
export const OVERSAMPLING = 2.6;
const FEWEST_SAMPLES = 128;
/** In units of the samples' spacing. */
const HALF_WIDTH = 4.5;
/** A recurrence for exponentials starts afresh after so many steps, before its errors reach the twelfth digit. */
const RECURRENCE_STEPS = 64;

let tables: number[] | undefined;

interface Ring {
  /** The ring holds the points with low ≤ |z|² < high. */
  readonly low: number;
  readonly high: number;
  /** The logarithm of its radius. */
  readonly center: number;
  readonly size: number;
  readonly window: Window;
  /** The power that the samples are centred on. */
  readonly middle: number;
  /** How many numbers the samples take: (re, im) from angle 0 on, with REACH more at each end; only half a turn for real coefficients. */
  readonly doubles: number;
  /** Their address, or −1 until they are there. */
  samples: number;
  /** Whether the team built it together. Unlike `samples`, the same in every member. */
  shared: boolean;
}

function ringAround(profile: Profile, square: number): Ring {
  // The narrower rings nest in the wider, so a point's ring does not depend on which were built before.
  for (let size = FEWEST_SAMPLES; ; size *= 2) {
    const width = (4 * HALF_WIDTH * Math.PI) / size;
    const edge = (index: number): number => Math.exp(2 * index * width);
    let index = Math.round(Math.log(square) / 2 / width);
    if (square < edge(index)) index--;
    const window = profile.window(index * width, (index + 1) * width, DEPTH);
    if (OVERSAMPLING * (window.last - window.first) > size) continue;
    return {
      low: edge(index),
      high: edge(index + 1),
      center: (index + 0.5) * width,
      size,
      window,
      middle: (window.first + window.last) >> 1,
      doubles: (profile.polynomial.im ? 2 * size : size) + 4 * REACH + 2,
      samples: -1,
      shared: false,
    };
  }
}

/**
 * Writes the weighted coefficients, times the reciprocal of the kernel's transform, as a signal whose transform sums
 * with positive angles. Real ones take half the length, with the even powers as real parts and the odd as imaginary.
 */
function writeSignal(
  { arena, weighted }: Profile,
  { re, gap }: Signal,
  { window, middle, size }: Ring,
): void {
  const { memory } = arena;
  const halving = weighted.length === 1 ? 1 : 0;
  const mask = (size >> halving) - 1;
  const spread = (Math.PI / size) ** 2 / SHARPNESS;
  const growth = Math.exp(2 * spread);
  const [first, last] = [window.first - middle, window.last - middle];
  for (const at of [re, re + gap]) memory.fill(0, at, at + (size >> halving));
  weighted.forEach((at, part) => {
    for (let from = first; from <= last; from += RECURRENCE_STEPS) {
      let factor = Math.exp(spread * from * from);
      let ratio = Math.exp(spread * (2 * from + 1));
      for (let k = from, to = Math.min(last + 1, from + RECURRENCE_STEPS); k < to; k++) {
        memory[re + (part + (k & halving)) * gap + (-(k >> halving) & mask)] =
          memory[at + k - first] * factor;
        factor *= ratio;
        ratio *= growth;
      }
    }
  });
}

/** Takes the scrambled transform in order, four entries that share a cache line at a time. */
function readComplexSamples(
  memory: Float64Array,
  { re, gap }: Signal,
  size: number,
  out: Float64Array,
  zero: number,
): void {
  for (let first = 0; first < size / 4; first++) {
    for (let place = first; place < size; place += size >> 2) {
      const to = zero + 2 * scrambledIndex(place, size);
      out[to] = memory[re + place];
      out[to + 1] = memory[re + gap + place];
    }
  }
  out.copyWithin(zero - 2 * REACH, zero + 2 * (size - REACH), zero + 2 * size);
  out.copyWithin(zero + 2 * size, zero, zero + 2 * REACH + 2);
}

/** Parts the transforms of the even and the odd powers, and joins them into twice the samples j and `half` − j. */
function readRealSamples(
  memory: Float64Array,
  signal: Signal,
  half: number,
  out: Float64Array,
  zero: number,
): void {
  const { re, gap, twiddles } = signal;
  const eighth = half >> 3;
  const mask = (half >> 1) - 1;
  const [turnRe, turnIm] = [Math.cos(Math.PI / half), Math.sin(Math.PI / half)];
  for (let first = 0; first < eighth; first += 2) {
    for (let place = first; place < half; place += eighth) {
      const j = scrambledIndex(place, half);
      const opposite = place ^ (0x7fffffff >> Math.clz32(place | 1));
      const aRe = memory[re + place];
      const aIm = memory[re + gap + place];
      const bRe = memory[re + opposite];
      const bIm = memory[re + gap + opposite];
      // exp(πi·j/half), from the twiddle for j or for j − 1.
      const late = place >= half >> 1;
      const tRe = memory[twiddles + (place & mask)];
      const tIm = -memory[twiddles + gap + (place & mask)];
      const wRe = late ? tRe * turnRe - tIm * turnIm : tRe;
      const wIm = late ? tRe * turnIm + tIm * turnRe : tIm;
      const oddRe = wRe * (aIm + bIm) - wIm * (bRe - aRe);
      const oddIm = wRe * (bRe - aRe) + wIm * (aIm + bIm);
      out[zero + 2 * j] = aRe + bRe + oddRe;
      out[zero + 2 * j + 1] = aIm - bIm + oddIm;
      out[zero + 2 * (half - j)] = aRe + bRe - oddRe;
      out[zero + 2 * (half - j) + 1] = bIm - aIm + oddIm;
    }
  }
  out[zero + half] = 2 * memory[re + 1];
  out[zero + half + 1] = 2 * memory[re + gap + 1];
  for (const end of [zero, zero + 2 * half]) {
    for (let j = 2, side = end === zero ? -1 : 1; j <= 2 * REACH; j += 2) {
      out[end + side * j] = out[end - side * j];
      out[end + side * j + 1] = -out[end - side * j + 1];
    }
  }
}

/** Evaluates a polynomial of high degree at any number of points, a batch at a time. */
export class Rings {
  /** The batch of ring-values.ts. The tables follow it. */
  readonly slots: number;
  readonly profile: Profile;
  private readonly signal: Signal;
  /** By increasing modulus. */
  private readonly known: Ring[] = [];
  private latest: Ring | undefined;

  constructor(profile: Profile) {
    const { arena, polynomial, weighted } = profile;
    tables ??= ringTables();
    this.profile = profile;
    this.signal = new Signal(
      arena,
      2 ** Math.ceil(Math.log2(OVERSAMPLING * polynomial.degree + FEWEST_SAMPLES)) / (3 - weighted.length),
    );
    this.slots = arena.take(8 * SLOTS + tables.length);
    arena.memory.set(tables, this.slots + 8 * SLOTS);
  }

  /** The ring of the points with this squared modulus. */
  ringAt(square: number): Ring {
    const { known } = this;
    let place = 0;
    for (let end = known.length; place < end;) {
      const middle = (place + end) >> 1;
      if (known[middle].high <= square) place = middle + 1;
      else end = middle;
    }
    if (place === known.length || square < known[place].low)
      known.splice(place, 0, ringAround(this.profile, square));
    return known[place];
  }

  /** Writes a ring's samples to `at`: in `shared`, or else in the arena. */
  private fill(ring: Ring, at: number, shared?: Float64Array): void {
    const { profile, signal } = this;
    const real = !profile.polynomial.im;
    const length = real ? ring.size / 2 : ring.size;
    signal.fit(length);
    profile.weigh(ring.window, Math.exp(ring.center));
    writeSignal(profile, signal, ring);
    signal.transform(length);
    const { memory } = profile.arena;
    (real ? readRealSamples : readComplexSamples)(memory, signal, length, shared ?? memory, at + 2 * REACH);
  }

  /** Divides the building of the rings at these squared moduli among a team, whose members would each build all. */
  prepare(squares: readonly number[], team: Team): void {
    const { arena } = this.profile;
    const wanted = [...new Set(squares.map((square) => this.ringAt(square)))].filter((ring) => !ring.shared);
    wanted.sort((a, b) => b.size - a.size);
    for (let first = 0; first < wanted.length; first += team.size) {
      const group = wanted.slice(first, first + team.size);
      const room = group[0].doubles;
      const fill = (j: number, out: Float64Array): void => {
        this.fill(group[j], j * room, out);
      };
      team.share(group.length * room, group.length, fill, (out) => {
        group.forEach((ring, j) => {
          ring.shared = true;
          if (ring.samples < 0) ring.samples = arena.take(ring.doubles);
          arena.memory.set(out.subarray(j * room, j * room + ring.doubles), ring.samples);
        });
      });
    }
  }

  /** Puts a point into slot j. If p is real, one below the axis gets its mirror image's values. */
  queue(j: number, x: number, y: number): void {
    const { arena, polynomial } = this.profile;
    const square = x * x + y * y;
    let ring = this.latest;
    if (!ring || square < ring.low || square >= ring.high) ring = this.latest = this.ringAt(square);
    if (ring.samples < 0) this.fill(ring, (ring.samples = arena.take(ring.doubles)));
    const { memory } = arena;
    const slot = this.slots + j;
    memory[slot] = x;
    memory[slot + SLOTS] = polynomial.im ? y : Math.abs(y);
    memory[slot + CENTER] = ring.center;
    memory[slot + SIZE] = ring.size;
    memory[slot + MIDDLE] = ring.middle;
    memory[slot + SAMPLES] = ring.samples;
  }

  /** Evaluates at the first `count` slots. */
  evaluate(count: number): void {
    const { slots } = this;
    const { memory, kernel } = this.profile.arena;
    // An idle lane reads samples too.
    for (let slot = slots + count; count & 1 && slot < slots + SLOPE; slot += SLOTS)
      memory[slot] = memory[slot - 1];
    if (kernel) kernel.exports.evaluateOnRings(slots, count, slots + 8 * SLOTS);
    else evaluateOnRings(memory, slots, count, slots + 8 * SLOTS);
  }
}
