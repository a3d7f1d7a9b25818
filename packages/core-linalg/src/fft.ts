import { invalid } from "@rootsmith/strategy/internal";
import { withWorkspace } from "./kernels/workspace.ts";
import { unitRoot } from "./unit-root.ts";

interface Table {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The longest table so far. It outlives the running job only until memory is wanted. */
let kept: WeakRef<Table> | undefined;

const table = (n: number): Table => ({ re: new Float64Array(n), im: new Float64Array(n) });

/** Stores exp(−πi·k/n) at `at`. */
function storeRoot({ re, im }: Table, at: number, k: number, n: number): void {
  const root = unitRoot(k, 2 * n);
  re[at] = root.re;
  im[at] = root.im;
}

/** Where {@link scrambledFft} of length n leaves entry k: k with its bits reversed. @internal */
export function scrambledIndex(k: number, n: number): number {
  let bits = ((k >>> 1) & 0x55555555) | ((k & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = (bits >>> 24) | ((bits >>> 8) & 0xff00) | ((bits & 0xff00) << 8) | (bits << 24);
  return bits >>> (Math.clz32(n) + 1);
}

/** The roots of unity of half a turn, in scrambled order, in which a shorter table begins a longer one. @internal */
export function twiddles(count: number): Table {
  const known = kept?.deref();
  if (known && known.re.length >= count) return known;
  const made = table(count);
  made.re.set(known?.re ?? []);
  made.im.set(known?.im ?? []);
  for (let b = known?.re.length ?? 0; b < count; b++) storeRoot(made, b, scrambledIndex(b, count), count);
  kept = new WeakRef(made);
  return made;
}

/** Cooley and Tukey's transform, for a power of two from 4 up. `read` gets the result, scrambled. */
function radix2(
  re: Float64Array,
  im: Float64Array,
  read: (re: Float64Array, im: Float64Array) => void,
): void {
  const n = re.length;
  const roots = twiddles(n / 2);
  withWorkspace(1.5 * n + 256, true, {}, (w) => {
    const x = w.load({ rows: n, cols: 1, re, im });
    const t = w.load({
      rows: n / 2,
      cols: 1,
      re: roots.re.subarray(0, n / 2),
      im: roots.im.subarray(0, n / 2),
    });
    w.kernels.butterflies(n, x, t, w.im);
    read(w.f.subarray(x, x + n), w.f.subarray(x + w.im, x + w.im + n));
  });
}

const TILE = 128;

/** Undoes the scrambling tile by tile, since strides that are large powers of two would defeat the cache. */
function unscramble(from: Float64Array, to: Float64Array): void {
  const n = from.length;
  if (n <= TILE * TILE) {
    for (let k = 0; k < n; k++) to[k] = from[scrambledIndex(k, n)];
    return;
  }
  const stride = n / TILE;
  const tile = new Float64Array(TILE * TILE);
  const reversed = new Int32Array(TILE).map((_, j) => scrambledIndex(j, TILE));
  for (let middle = 0; middle < stride; middle += TILE) {
    const source = scrambledIndex(middle, n);
    for (let i = 0; i < TILE; i++) {
      for (let j = 0; j < TILE; j++) tile[reversed[j] * TILE + reversed[i]] = from[i * stride + source + j];
    }
    for (let i = 0; i < TILE; i++) {
      for (let j = 0; j < TILE; j++) to[i * stride + middle + j] = tile[i * TILE + j];
    }
  }
}

function orderedRadix2(re: Float64Array, im: Float64Array): void {
  radix2(re, im, (outRe, outIm) => {
    unscramble(outRe, re);
    unscramble(outIm, im);
  });
}

/**
 * {@link fft} for a length that is a power of two from 4 up, without the final reordering, which at large
 * lengths costs more than the arithmetic. Entry k is left at {@link scrambledIndex}.
 *
 * @internal
 */
export function scrambledFft(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  if (im.length !== n || n < 4 || (n & (n - 1)) !== 0) {
    throw invalid(`scrambledFft needs one length, a power of two from 4 up, not ${n} and ${im.length}.`);
  }
  radix2(re, im, (outRe, outIm) => {
    re.set(outRe);
    im.set(outIm);
  });
}

/**
 * For a power of two n, each entry of the transform is within this times Σ|xⱼ|, underflow aside. An input
 * reaches an output along one path of log₂ n butterflies, and each rounds a twiddle (4u), a complex
 * product (√8·u) and a sum (u).
 *
 * @internal
 */
export function fftError(n: number): number {
  return 4 * Number.EPSILON * (31 - Math.clz32(n));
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
  orderedRadix2(a.re, a.im);
  orderedRadix2(b.re, b.im);
  multiplyInto(a, a, b);
  orderedRadix2(a.im, a.re);
  multiplyInto(data, a, chirp);
}

/** The discrete Fourier transform Xₖ = Σ xⱼ·exp(−2πi·jk/n), in place, in O(n log n) for any length. */
export function fft(re: Float64Array, im: Float64Array): void {
  const n = re.length;
  if (im.length !== n) {
    throw invalid(`fft: there are ${n} real parts but ${im.length} imaginary parts.`);
  }
  if (n < 2) return;
  if (n === 2) {
    re.set([re[0] + re[1], re[0] - re[1]]);
    im.set([im[0] + im[1], im[0] - im[1]]);
  } else if ((n & (n - 1)) === 0) orderedRadix2(re, im);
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
