// The passes before and after each transform of a Taylor model. The twins of assembly/taylor.ts.

/** The points of a ring lie in ten columns of an even length: σ, g, g′ and a power of σ, each as (re, im); then these. */
export const BEND = 8;
export const PLACE = 9;
export const CELL_COLUMNS = 10;

/**
 * Folds the column of `count` values to the length `size`, at `evens`, and the next column, which is this one times
 * (j − middle)·first, at `odds`. Leaves that in its place or, unless `second` is 0, the one after it.
 */
export function foldColumns(
  memory: Float64Array,
  values: number,
  count: number,
  size: number,
  middle: number,
  first: number,
  second: number,
  evens: number,
  odds: number,
): void {
  for (let start = 0; start < size; start++) {
    let even = 0;
    let odd = 0;
    for (let j = start; j < count; j += size) {
      const next = memory[values + j] * ((j - middle) * first);
      even += memory[values + j];
      odd += next;
      memory[values + j] = second > 0 ? next * ((j - middle) * second) : next;
    }
    memory[odds + start] = odd;
    memory[evens + start] = even;
  }
}

/** Adds term t of each point's series from a scrambled transform; for a `real` polynomial term t + 1 too, told apart by symmetry. */
export function addTerms(
  memory: Float64Array,
  cells: number,
  length: number,
  t: number,
  re: number,
  im: number,
  real: number,
): void {
  for (let at = cells; at < cells + length; at++) {
    const j = memory[at + PLACE * length];
    const opposite = real ? j ^ (0x7fffffff >> Math.clz32(j | 1)) : j;
    let cRe = (memory[re + j] + memory[re + opposite]) / 2;
    let cIm = real ? (memory[im + j] - memory[im + opposite]) / 2 : memory[im + j];
    for (let power = t; power <= t + real; power++) {
      // σ^(power − 1).
      const pRe = memory[at + 6 * length];
      const pIm = memory[at + 7 * length];
      const nextRe = (memory[at + 6 * length] =
        power === 0 ? 1 : pRe * memory[at] - pIm * memory[at + length]);
      const nextIm = (memory[at + 7 * length] = pRe * memory[at + length] + pIm * memory[at]);
      memory[at + 2 * length] += cRe * nextRe - cIm * nextIm;
      memory[at + 3 * length] += cRe * nextIm + cIm * nextRe;
      memory[at + 4 * length] += power * (cRe * pRe - cIm * pIm);
      memory[at + 5 * length] += power * (cRe * pIm + cIm * pRe);
      memory[at + BEND * length] += ((power * (power - 1)) / 2) * (Math.abs(cRe) + Math.abs(cIm));
      cRe = (memory[im + j] + memory[im + opposite]) / 2;
      cIm = (memory[re + opposite] - memory[re + j]) / 2;
    }
  }
}
