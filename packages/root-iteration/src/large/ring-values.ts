// p and z·p′ from the samples of a ring, by Gaussian gridding (Dutt and Rokhlin 1993) at a complex angle.
// The twin of assembly/rings.ts.

/** In units of the samples' spacing: the kernel e^(−SHARPNESS·x²), and its reach. */
export const SHARPNESS = 0.125;
export const REACH = 16;

/** A batch is eight columns of this many slots. The first two take z and give p, up to a factor. */
export const SLOTS = 64;
/** Of the point's ring: its log-modulus, its number of samples in a turn, the power they are centred on, and their address. */
export const CENTER = 2 * SLOTS;
export const SIZE = 3 * SLOTS;
export const MIDDLE = 4 * SLOTS;
export const SAMPLES = 5 * SLOTS;
/** These two give z·p′, with the same factor. */
export const SLOPE = 6 * SLOTS;

/** Each weight of the kernel twice; then, for the SIMD code and from the top, the series of atanh and of exp. */
export function ringTables(): number[] {
  const list = (length: number, entry: (j: number) => number): number[] =>
    Array.from({ length }, (_, j) => entry(j));
  const factorial = (k: number): number => (k > 1 ? k * factorial(k - 1) : 1);
  return [
    ...list(4 * REACH + 2, (j) => Math.exp(-SHARPNESS * ((j >> 1) - REACH) ** 2)),
    ...list(11, (j) => 1 / (21 - 2 * j)),
    ...list(16, (j) => 1 / factorial(15 - j)),
  ];
}

export function evaluateOnRings(memory: Float64Array, slots: number, count: number, tables: number): void {
  for (let slot = slots; slot < slots + count; slot++) {
    const x = memory[slot];
    const y = memory[slot + SLOTS];
    const density = memory[slot + SIZE] / (2 * Math.PI);
    const angle = Math.atan2(y, x) * density;
    const nearest = Math.round(angle);
    // The point's offset from that sample, as a complex angle in units of the spacing.
    const offsetRe = angle - nearest;
    const offsetIm = (memory[slot + CENTER] - Math.log(x * x + y * y) / 2) * density;
    const growth = Math.exp(2 * SHARPNESS * offsetRe);
    const qRe = growth * Math.cos(2 * SHARPNESS * offsetIm);
    const qIm = growth * Math.sin(2 * SHARPNESS * offsetIm);
    // The kernel at sample j is a common factor times its weight times q^j, so the sum is a polynomial H in q.
    const start = memory[slot + SAMPLES] + 2 * (nearest & (memory[slot + SIZE] - 1));
    let hRe = 0;
    let hIm = 0;
    let dRe = 0;
    let dIm = 0;
    for (let j = 4 * REACH; j >= 0; j -= 2) {
      const nextD = dRe * qRe - dIm * qIm + hRe;
      dIm = dRe * qIm + dIm * qRe + hIm;
      dRe = nextD;
      const nextH = hRe * qRe + memory[start + j] * memory[tables + j] - hIm * qIm;
      hIm = hRe * qIm + memory[start + j + 1] * memory[tables + j] + hIm * qRe;
      hRe = nextH;
    }
    // z·p′/p = middle − i·2·SHARPNESS·density·(q·H′/H − REACH − offset).
    const innerRe = dRe * qRe - dIm * qIm - (hRe * (REACH + offsetRe) - hIm * offsetIm);
    const innerIm = dRe * qIm + dIm * qRe - (hRe * offsetIm + hIm * (REACH + offsetRe));
    memory[slot] = hRe;
    memory[slot + SLOTS] = hIm;
    memory[slot + SLOPE] = memory[slot + MIDDLE] * hRe + 2 * SHARPNESS * density * innerIm;
    memory[slot + SLOPE + SLOTS] = memory[slot + MIDDLE] * hIm - 2 * SHARPNESS * density * innerRe;
  }
}
