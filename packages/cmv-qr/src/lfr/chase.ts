// The chase of one core to the bottom, which is all the work of the reduction and of the QR iteration.
import { lazyKernel } from "@rootsmith/wasm-runtime";
import { copyCore, invert } from "../cores/core.ts";
import { turnover } from "../cores/turnover.ts";
import { WASM_BASE64 } from "../wasm.generated.ts";
import { BULGE, type Lfr } from "./form.ts";

interface Exports {
  chase(base: number, chains: number, p: number, k: number, first: number, last: number): number;
}

const chaseKernel = /* @__PURE__ */ lazyKernel<Exports>(WASM_BASE64);

/** Takes the bulge at index i from the right of a chain, whose cores i and i + 1 are at x and y, to its left. */
export function passDown(cores: Float64Array, x: number, y: number): void {
  turnover(cores, x, y, BULGE, BULGE, x, y, 1);
}

/**
 * The bulge stands at index `first` on the right of T. It crosses T, sinks one row in each chain of Q, and
 * comes round again by a similarity, until it meets a chain at index `last`. Returns that chain.
 */
function chase(form: Lfr, first: number, last: number): number {
  const { cores, rank: k, p } = form;
  for (let i = first; ;) {
    copyCore(cores, form.logged(i), cores, BULGE);
    for (let t = 0; t < k; t++) passDown(cores, form.b(t, i + t), form.b(t, i + t + 1));
    invert(cores, BULGE);
    for (let t = k - 1; t >= 0; t--) {
      const x = form.c(t, i + t),
        y = form.c(t, i + t + 1);
      turnover(cores, BULGE, x, y, x, y, BULGE, -1);
    }
    invert(cores, BULGE);
    for (let t = 0; t < p; t++, i++) {
      if (i === last) return t;
      passDown(cores, form.q(t, i), form.q(t, i + 1));
    }
  }
}

/** A form's cores, moved into WebAssembly memory for as long as they are chased. */
export class Chaser {
  private readonly kernel = chaseKernel();
  private readonly form: Lfr;
  private readonly home: Float64Array;
  private readonly base: number;
  private readonly carry: boolean;

  /** With `carry`, Z and the carried columns follow each similarity. */
  constructor(form: Lfr, carry: boolean) {
    this.form = form;
    this.home = form.cores;
    this.carry = carry;
    this.base = this.kernel?.push(form.cores.byteLength) ?? 0;
    if (this.kernel) {
      this.kernel.f64.set(this.home, this.base / 8);
      form.counter.counts.storage += this.home.length / 2;
      this.view();
    }
    form.counter.context.usesKernel(this.kernel ? "wasm-simd" : "typescript");
  }

  private view(): void {
    if (this.kernel)
      this.form.cores = this.kernel.f64.subarray(this.base / 8, this.base / 8 + this.home.length);
  }

  /** To be called after a user's callback, which may have grown the memory and so detached the view. */
  refresh(): void {
    if (this.form.cores.length === 0) this.view();
  }

  chase(first: number, last: number): number {
    const { form, kernel } = this,
      { p, rank: k } = form;
    const chain = kernel
      ? kernel.exports.chase(this.base, form.chains, p, k, first, last)
      : chase(form, first, last);
    form.counter.counts.turnovers += last - first + 2 * k * (Math.floor((last - first) / p) + 1);
    for (let i = first; this.carry && i <= last; i += p) form.sides.turnRows(i, form.cores, form.logged(i));
    return chain;
  }

  close(): void {
    this.refresh();
    this.home.set(this.form.cores);
    this.form.cores = this.home;
    this.kernel?.release(this.base);
  }
}
