import { scrambledFft, twiddles } from "@rootsmith/core-linalg/internal";
import type { Arena } from "./arena.ts";

/** Keeps the parts out of each other's sets in the cache. */
const STAGGER = 168;

/** Room for one transform after another in an arena, with the twiddles beside it, so that nothing is copied. */
export class Signal {
  /** Where the real parts start, and those of the twiddles. */
  re = 0;
  twiddles = 0;
  /** How much further the imaginary parts are. */
  gap = 0;
  private readonly arena: Arena;
  private longest = 0;
  private known = 0;

  /** `likely` is a guess at the longest transform. Pages that stay unused cost nothing. */
  constructor(arena: Arena, likely: number) {
    this.arena = arena;
    this.reserve(likely);
  }

  private reserve(length: number): void {
    this.longest = length;
    this.known = 0;
    this.gap = 1.5 * length + STAGGER;
    this.re = this.arena.take(2 * this.gap);
    this.twiddles = this.re + length;
  }

  /** Makes ready for a transform of this length, a power of two. It may move the signal. */
  fit(length: number): void {
    if (length > this.longest) this.reserve(length);
    if (length <= this.known) return;
    const { re, im } = twiddles(length / 2);
    this.arena.memory.set(re.subarray(0, length / 2), this.twiddles);
    this.arena.memory.set(im.subarray(0, length / 2), this.twiddles + this.gap);
    this.known = length;
  }

  /** As `scrambledFft`. */
  transform(length: number): void {
    const { re, gap } = this;
    const { kernel, memory } = this.arena;
    if (kernel) kernel.exports.butterflies(length, re, this.twiddles, gap);
    else scrambledFft(memory.subarray(re, re + length), memory.subarray(re + gap, re + gap + length));
  }
}
