import { RootsmithError } from "@rootsmith/strategy";

const PAGE_BYTES = 65536;
const ALIGNMENT = 64;
/** Offsets cross the boundary as signed 32-bit integers. */
const MAX_BYTES = 2 ** 31 - PAGE_BYTES;
/** A module's own tables must end below this offset. */
const STATIC_BYTES = PAGE_BYTES;

/**
 * A running WebAssembly module and a stack of scratch space in its memory. A stack, so that a
 * callback may start another solve in the middle of one.
 */
export class Kernel<Exports> {
  readonly exports: Exports;
  /** Views of the whole memory. {@link push} may replace them, so read them after it. */
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array;
  private readonly memory: WebAssembly.Memory;
  private top = STATIC_BYTES;
  private capacity: number;

  constructor(instance: WebAssembly.Instance) {
    this.exports = instance.exports as Exports;
    this.memory = instance.exports.memory as WebAssembly.Memory;
    this.capacity = this.memory.buffer.byteLength;
    this.f64 = new Float64Array(this.memory.buffer);
    this.f32 = new Float32Array(this.memory.buffer);
    this.i32 = new Int32Array(this.memory.buffer);
  }

  /** Reserves bytes, not cleared, and returns their offset. Pair it with {@link release} in `finally`. */
  push(bytes: number): number {
    const offset = this.top;
    const end = offset + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (end > this.capacity) this.grow(end);
    this.top = end;
    return offset;
  }

  /** Frees the block at `offset` and all pushed after it. */
  release(offset: number): void {
    this.top = offset;
  }

  private grow(bytes: number): void {
    try {
      if (bytes > MAX_BYTES) throw new RangeError("past the 2 GiB that a kernel can address");
      this.memory.grow(Math.ceil((bytes - this.capacity) / PAGE_BYTES));
    } catch (cause) {
      throw new RootsmithError(
        "limit-exceeded",
        `Out of WebAssembly memory: this problem needs ${Math.ceil(bytes / 2 ** 20)} MiB. Solve a smaller one.`,
        { cause },
      );
    }
    this.capacity = this.memory.buffer.byteLength;
    this.f64 = new Float64Array(this.memory.buffer);
    this.f32 = new Float32Array(this.memory.buffer);
    this.i32 = new Int32Array(this.memory.buffer);
  }
}

let enabled = true;

/**
 * Returns a function that gives the kernel, compiled on first use, or `undefined` where WebAssembly SIMD
 * is missing or forbidden (as by a Content-Security-Policy). The caller then runs its TypeScript kernel.
 */
export function lazyKernel<Exports>(base64: string): () => Kernel<Exports> | undefined {
  let kernel: Kernel<Exports> | undefined;
  let tried = false;
  return () => {
    if (!enabled) return undefined;
    if (!tried) {
      tried = true;
      const instance = instantiate(base64);
      kernel = instance && new Kernel<Exports>(instance);
    }
    return kernel;
  };
}

/** Runs `work` with every kernel switched off, to test or time the TypeScript versions. */
export function withoutWasm<Result>(work: () => Result): Result {
  const before = enabled;
  enabled = false;
  try {
    return work();
  } finally {
    enabled = before;
  }
}

/**
 * A module as `tools/embed.mjs` packs it: 2²³ plus its length in three bytes, then runs. A byte c below 128 announces
 * c + 1 plain bytes. Any other repeats earlier bytes: c − 124 of them, from as far back as the next two say; or, if the next
 * is 128 or more, the low seven bits of both are the count less 3 (three bits) and the distance.
 */
function unpack(packed: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(((packed[0] & 127) << 16) | (packed[1] << 8) | packed[2]);
  for (let from = 3, to = 0; from < packed.length;) {
    const code = packed[from++];
    if (code < 128) {
      for (const end = to + code + 1; to < end;) bytes[to++] = packed[from++];
    } else {
      const next = packed[from++];
      const distance = next < 128 ? (next << 8) | packed[from++] : ((code & 15) << 7) | (next & 127);
      for (const end = to + (next < 128 ? code - 124 : (code >> 4) - 5); to < end; to++)
        bytes[to] = bytes[to - distance];
    }
  }
  return bytes;
}

function instantiate(base64: string): WebAssembly.Instance | undefined {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    // A plain module starts with a 0.
    return new WebAssembly.Instance(new WebAssembly.Module(bytes[0] === 0 ? bytes : unpack(bytes)));
  } catch {
    return undefined;
  }
}
