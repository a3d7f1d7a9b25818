import { lazyKernel, type Kernel } from "@rootsmith/wasm-runtime";
import { SPARSE_WASM_BASE64 } from "../wasm.generated.ts";
import { PlainKernels, type Kernels } from "./kernels.ts";
import { PlainSparseKernels, type SparseKernels } from "./sparse-kernels.ts";
import { Workspace, type Interruptible } from "./workspace.ts";

/** A workspace with a memory of its own, which lasts as long as it is held. Its entries are not cleared. */
export interface OwnMemory {
  readonly w: Workspace;
  readonly whole: Int32Array;
  readonly sparse: SparseKernels;
  /** The first entry that may be used. */
  readonly start: number;
  /** Offers the memory to later work. Nothing in it may be used afterwards. */
  readonly release: () => void;
}

type OwnKernel = Kernel<Kernels & SparseKernels>;

/** Less does not repay the start of a kernel. */
const LEAST_FOR_KERNEL = 20_000;

/** The most entries, real and imaginary parts together, that a kernel can address. */
export const MOST_OWN_ENTRIES = 2.6e8;

/** While one instance lives, the engine keeps the module's optimised code for the others. */
const firstInstance = /* @__PURE__ */ lazyKernel(SPARSE_WASM_BASE64);

/** The first touch of a fresh page costs more than a solve does there, so a few released memories wait for the collector. */
const released: WeakRef<OwnKernel>[] = [];
const MOST_RELEASED = 3;
const LONGEST_RELEASED = 2 ** 24;

/** The released kernel whose memory is nearest in length, or a new one. */
function kernelFor(length: number): OwnKernel | undefined {
  if (length < LEAST_FOR_KERNEL || !firstInstance()) return undefined;
  const misfits = released.map((held) => Math.abs(Math.log((held.deref()?.f64.length ?? 0) / length))),
    least = Math.min(...misfits);
  const reused = least < 1 ? released.splice(misfits.indexOf(least), 1)[0].deref() : undefined;
  return reused ?? lazyKernel<Kernels & SparseKernels>(SPARSE_WASM_BASE64)();
}

/** Room for so many numbers. */
export function ownMemory(entries: number, complex: boolean, { context }: Interruptible): OwnMemory {
  const plane = 8 * Math.ceil(entries / 8) + 8,
    length = complex ? 2 * plane : plane;
  let simd = kernelFor(length);
  const start = simd ? simd.push(8 * length) >> 3 : 0;
  const f = simd ? simd.f64 : new Float64Array(length),
    whole = new Int32Array(f.buffer);
  const w = new Workspace(f, simd ? simd.exports : new PlainKernels(f), start, complex ? plane : 0, context);
  const release = (): void => {
    simd?.release(8 * start);
    if (simd && f.length <= LONGEST_RELEASED && released.push(new WeakRef(simd)) > MOST_RELEASED)
      released.shift();
    simd = undefined;
  };
  return { w, whole, sparse: simd ? simd.exports : new PlainSparseKernels(f, whole), start, release };
}
