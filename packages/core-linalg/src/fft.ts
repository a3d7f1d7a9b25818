import { RootsmithError } from "@rootsmith/strategy";
import { withWorkspace } from "./kernels/workspace.ts";

/** Tables up to this length are kept between calls. */
const LONGEST_KEPT = 2 ** 20;

interface Table {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

let kept: Table | undefined;

/** Stores exp(−πi·k/n) at `at`, for 0 ≤ k < 2n. The angle is first reduced, exactly, to one of at most π/4. */
function storeRoot({ re, im }: Table, at: number, k: number, n: number): void {
  const quarters = Math.round((2 * k) / n);
  const angle = (Math.PI * (2 * k - quarters * n)) / (2 * n);
  const c = Math.cos(angle),
    s = Math.sin(angle);
  const sign = quarters & 2 ? -1 : 1;
  re[at] = sign * (quarters & 1 ? -s : c);
  im[at] = -sign * (quarters & 1 ? c : s);
}

const table = (n: number): Table => ({ re: new Float64Array(n), im: new Float64Array(n) });

/** The pass that joins transforms of length h finds exp(−πi·k/h) at h + k. */
function twiddles(n: number): Table {
  if (kept && kept.re.length >= n) return kept;
  const made = table(n);
  for (let k = 0; k < n / 2; k++) storeRoot(made, n / 2 + k, k, n / 2);
  for (let p = n / 2 - 1; p > 0; p--) {
    made.re[p] = made.re[2 * p];
    made.im[p] = made.im[2 * p];
  }
  if (n <= LONGEST_KEPT) kept = made;
  return made;
}

/** Cooley and Tukey's radix-2 transform, for a power of two from 2 up. */
function radix2(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  const roots = twiddles(n);
  withWorkspace(2 * n, true, {}, (w) => {
    const { f, im: d } = w;
    const x = w.reserve(n);
    const t = w.load({ rows: n, cols: 1, re: roots.re.subarray(0, n), im: roots.im.subarray(0, n) });
    const half = n >> 1;
    // The bit reversal and the first pass in one.
    for (let p = x, j = 0; p < x + n; p += 2) {
      f[p] = re[j] + re[j + half];
      f[p + 1] = re[j] - re[j + half];
      f[p + d] = im[j] + im[j + half];
      f[p + d + 1] = im[j] - im[j + half];
      let bit = half >> 1;
      for (; j & bit; bit >>= 1) j ^= bit;
      j |= bit;
    }
    for (let h = 2; h < n; h *= 2) w.kernels.butterflies(n, h, x, t + h, d);
    re.set(f.subarray(x, x + n));
    im.set(f.subarray(x + d, x + d + n));
  });
}

/** out = a·b, entry by entry, over the shortest of the three. */
function multiplyInto(out: Table, a: Table, b: Table): void {
  for (let k = Math.min(out.re.length, a.re.length, b.re.length) - 1; k >= 0; k--) {
    const real = a.re[k] * b.re[k] - a.im[k] * b.im[k];
    out.im[k] = a.re[k] * b.im[k] + a.im[k] * b.re[k];
    out.re[k] = real;
  }
}

/** Bluestein's transform: a convolution with the chirp exp(πi·k²/n). */
function bluestein(data: Table): void {
  const n = data.re.length;
  const m = 2 ** Math.ceil(Math.log2(2 * n - 1));
  const chirp = table(n),
    a = table(m),
    b = table(m);
  for (let k = 0, square = 0; k < n; square = (square + 2 * k + 1) % (2 * n), k++) {
    storeRoot(chirp, k, square, n);
    b.re[k] = b.re[(m - k) % m] = chirp.re[k] / m;
    b.im[k] = b.im[(m - k) % m] = -chirp.im[k] / m;
  }
  multiplyInto(a, data, chirp);
  radix2(a.re, a.im);
  radix2(b.re, b.im);
  multiplyInto(a, a, b);
  radix2(a.im, a.re);
  multiplyInto(data, a, chirp);
}

/** The discrete Fourier transform Xₖ = Σ xⱼ·exp(−2πi·jk/n), in place, in O(n log n) for any length. */
export function fft(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  if (im.length !== n) {
    throw new RootsmithError(
      "invalid-input",
      `fft: there are ${n} real parts but ${im.length} imaginary parts.`,
    );
  }
  if (n < 2) return;
  if ((n & (n - 1)) === 0) radix2(re, im);
  else bluestein({ re, im });
}

/** The inverse of {@link fft}, in place, with the factor 1/n. */
export function inverseFft(re: Float64Array, im: Float64Array): void {
  // Exchanging the parts conjugates the transform.
  fft(im, re);
  for (let k = 0; k < re.length; k++) {
    re[k] /= re.length;
    im[k] /= re.length;
  }
}
