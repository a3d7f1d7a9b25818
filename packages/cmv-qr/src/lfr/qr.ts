// The single-shift QR iteration by core chasing, on a Hessenberg form Q·T.
import { UNIT_ROUNDOFF, complexProduct, complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { ONE, ZERO, conj, minus, plus, timesReal } from "@rootsmith/core-linalg/internal";
import { CORE, coreOf, fuse, read, write } from "../cores/core.ts";
import { Sweeps, notConverged } from "../cores/sweeps.ts";
import { asKind, spectrumStage, type FormSpectrum, type SpectrumSolver } from "../forms.ts";
import { Chaser } from "./chase.ts";
import { BULGE, Lfr } from "./form.ts";

/** The last three entries of a vector, the lowest first. */
type Tail = readonly [Complex, Complex, Complex];

const NEGLIGIBLE_SQUARE = (2 * UNIT_ROUNDOFF) ** 2;
/** Above this norm of the correction, and for k ≥ 2, the error u‖S‖² is worth reporting. */
const LARGE_NORM = 1e3;
/** A zero eigenvalue hides in B, where no deflation sees it, until a sweep with the shift 0 brings it out. */
const ZERO_SHIFT_AT = 5,
  ZERO_SHIFT_EVERY = 10;

/** Takes a tail that ends in row j through a chain, or with `back` solves for the tail that gives this one. */
function throughChain(
  cores: Float64Array,
  at: (i: number) => number,
  j: number,
  tail: Tail,
  depth: number,
  back: boolean,
): Tail {
  const c = (i: number): Complex => (i < 0 ? ONE : read(cores, at(i)));
  const s = (i: number): Complex => (i < 0 ? ZERO : read(cores, at(i) + 2));
  const v0 = back ? complexQuotient(tail[0], s(j)) : tail[0],
    lead = complexProduct(c(j), v0);
  const first = complexProduct(conj(c(j - 1)), lead);
  const v1 = depth < 2 ? ZERO : back ? complexQuotient(minus(tail[1], first), s(j - 1)) : tail[1];
  const second = complexProduct(
    conj(c(j - 2)),
    minus(complexProduct(c(j - 1), v1), complexProduct(conj(s(j - 1)), lead)),
  );
  const v2 = depth < 3 ? ZERO : back ? complexQuotient(minus(tail[2], second), s(j - 2)) : tail[2];
  if (back) return [v0, v1, v2];
  return [
    complexProduct(s(j), v0),
    plus(first, complexProduct(s(j - 1), v1)),
    plus(second, complexProduct(s(j - 2), v2)),
  ];
}

/** A[j + 1][j], A[j][j] and A[j − 1][j] within a block that starts at row lo. O(k). */
function columnTail(form: Lfr, j: number, lo: number): Tail {
  const { cores, rank: k } = form,
    depth = j - lo + 1;
  let tail: Tail = [ONE, ZERO, ZERO];
  for (let t = 0; t < k; t++) tail = throughChain(cores, (i) => form.b(t, i), j + t, tail, depth, false);
  for (let t = k - 1; t >= 0; t--) tail = throughChain(cores, (i) => form.c(t, i), j + t, tail, depth, true);
  return throughChain(cores, (i) => form.q(0, i), j, tail, depth, false);
}

/** The top of the lowest block. The negligible core above it becomes a pair of phases, and stays. */
function blockStart(form: Lfr, hi: number): number {
  const { cores } = form;
  for (let lo = hi; lo > 0; lo--) {
    const at = form.q(0, lo - 1);
    if (cores[at + 2] * cores[at + 2] + cores[at + 3] * cores[at + 3] > NEGLIGIBLE_SQUARE) continue;
    coreOf(cores, at, read(cores, at), ZERO);
    return lo;
  }
  return 0;
}

function sweep(form: Lfr, chaser: Chaser, sweeps: Sweeps, lo: number, hi: number): void {
  const { cores } = form,
    top = form.q(0, lo),
    bottom = form.q(0, hi - 1),
    spare = BULGE + CORE;
  const above = lo > 0 ? conj(read(cores, form.q(0, lo - 1))) : ONE;
  if (sweeps.stalled % ZERO_SHIFT_EVERY === ZERO_SHIFT_AT) {
    coreOf(cores, BULGE, complexProduct(read(cores, top), above), read(cores, top + 2));
  } else {
    const [c, a] = columnTail(form, hi - 1, lo),
      [, d, b] = columnTail(form, hi, lo),
      [below, first] = columnTail(form, lo, lo);
    coreOf(cores, BULGE, minus(first, sweeps.shift(a, b, c, d)), below);
  }
  write(cores, spare, conj(read(cores, BULGE)));
  write(cores, spare + 2, timesReal(complexProduct(read(cores, BULGE + 2), above), -1));
  fuse(cores, top, spare, top);
  chaser.chase(lo, hi - 1);
  write(cores, BULGE + 2, complexProduct(read(cores, BULGE + 2), read(cores, form.q(0, hi))));
  fuse(cores, bottom, bottom, BULGE);
}

/** The eigenvalues of a Hessenberg form, of which the first `unconverged` are only diagonal entries. */
export function iterateQr(form: Lfr, carry = false): { values: Complex[]; unconverged: number } {
  const sweeps = new Sweeps(form.size, form.counter),
    chaser = new Chaser(form, carry);
  let hi = form.size - 1;
  try {
    while (hi > 0) {
      const lo = blockStart(form, hi);
      if (lo === hi) hi--;
      else if (!sweeps.next(hi) || Number.isNaN(form.cores[BULGE])) break;
      else {
        chaser.refresh();
        sweep(form, chaser, sweeps, lo, hi);
      }
    }
  } finally {
    chaser.close();
  }
  const values = Array.from({ length: form.size }, (_, j) => columnTail(form, j, j)[1]);
  const broken = values.some(({ re, im }) => !Number.isFinite(re + im));
  return { values, unconverged: broken ? form.size : hi > 0 ? hi + 1 : 0 };
}

/** As {@link iterateQr}, but it throws unless all converge, and says how far to trust them. */
export function lfrSpectrum(form: Lfr, id: string): FormSpectrum {
  const { values, unconverged } = iterateQr(form),
    { rank, correctionNorm } = form;
  if (unconverged > 0) throw notConverged(id, unconverged);
  return rank > 1 && correctionNorm > LARGE_NORM
    ? { values, errorScale: UNIT_ROUNDOFF * correctionNorm ** 2 }
    : { values };
}

/** The QR iteration on the result of `lfr-hessenberg`: 2k + 1 turnovers to a row. For k ≥ 2 its error is u‖A‖². */
export function lfrCoreQr(): SpectrumSolver {
  return {
    id: "lfr-core-qr",
    stage: spectrumStage,
    takes: "lfr",
    summary: "The QR iteration on a unitary plus low-rank Hessenberg matrix, by core chasing.",
    reference:
      "Bevilacqua, Del Corso and Gemignani, 2020, Fast QR iterations for unitary plus low rank matrices",
    unsuitable: ({ form }) => (form instanceof Lfr ? undefined : "it needs the result of lfr-hessenberg."),
    run: ({ form }) => lfrSpectrum(asKind(form, Lfr), "lfr-core-qr"),
  };
}
