import type { BatchOptions, BatchRoots } from "@rootsmith/root-iteration";
import { readRows } from "@rootsmith/root-iteration/internal";
import type { Progress, TraceEntry } from "@rootsmith/strategy";
import type { Request } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";

/** Coefficients to a job: some ten milliseconds of work at low degree. */
const JOB_NUMBERS = 1 << 18;

type BatchResult = BatchRoots & { trace: TraceEntry[] };

/** Whether this page or process may share memory with its workers. */
export function canShareMemory(): boolean {
  return (
    typeof SharedArrayBuffer === "function" &&
    (globalThis as { crossOriginIsolated?: boolean }).crossOriginIsolated !== false
  );
}

function part({ re, im, count, radius }: BatchRoots, from: number, to: number, degree: number): BatchRoots {
  const slots = (array: Float64Array): Float64Array => array.subarray(from * degree, to * degree);
  return {
    re: slots(re),
    im: slots(im),
    count: count.subarray(from, to),
    ...(radius && { radius: slots(radius) }),
  };
}

function isShared(array: ArrayBufferView | undefined): boolean {
  return array === undefined || (canShareMemory() && array.buffer instanceof SharedArrayBuffer);
}

/** Solves a batch in pieces on all workers. Where memory is shared, they write straight into the result. */
export async function spreadBatch(
  scheduler: Scheduler,
  base: () => Request,
  signal: AbortSignal | undefined,
  onProgress: ((progress: Progress) => void) | undefined,
): Promise<BatchResult> {
  const start = performance.now();
  const { inputs, options } = base();
  const { coefficients, descending, degree, out } = readRows(
    inputs[0],
    options as BatchOptions,
    canShareMemory() ? SharedArrayBuffer : ArrayBuffer,
  );
  const direct = [out.re, out.im, out.count, out.radius].every(isShared);
  const total = out.count.length;
  const step = Math.ceil(JOB_NUMBERS / (degree + 1) / Math.ceil(degree / 8));
  const failure = new AbortController();
  const stop = signal ? AbortSignal.any([signal, failure.signal]) : failure.signal;
  // Shared buffers that take pieces to the workers. Used again, since fresh pages cost more than the copy.
  const carriers: Float64Array[] = [];
  let done = 0;

  const solvePiece = async (from: number): Promise<TraceEntry> => {
    const to = Math.min(total, from + step);
    const target = part(out, from, to, degree);
    let piece = coefficients.subarray(from * (degree + 1), to * (degree + 1));
    let carrier: Float64Array | undefined;
    const request = (): Request => {
      if (!canShareMemory()) {
        piece = piece.slice();
      } else if (!isShared(piece)) {
        carrier = carriers.pop() ?? new Float64Array(new SharedArrayBuffer(8 * step * (degree + 1)));
        carrier.set(piece);
        piece = carrier.subarray(0, piece.length);
      }
      const settings = { ...base().options, into: direct ? target : undefined };
      const inputs = [{ [descending ? "descending" : "ascending"]: piece, degree }];
      return { call: "rootsBatch", inputs, options: settings, wantsProgress: false };
    };
    // A signal of its own, since Node warns of many listeners on one.
    const answer = await scheduler.run({ width: 1, request, signal: AbortSignal.any([stop]) });
    if (carrier) carriers.push(carrier);
    const result = (answer as { value: BatchResult }).value;
    for (const name of direct ? [] : (["re", "im", "count", "radius"] as const))
      target[name]?.set(result[name] ?? []);
    const [entry] = result.trace;
    onProgress?.({ stage: entry.stage, strategy: entry.strategy, done: (done += to - from), total });
    return entry;
  };

  try {
    const pieces = Math.max(1, Math.ceil(total / step));
    const entries = await Promise.all(Array.from({ length: pieces }, (_, piece) => solvePiece(piece * step)));
    const note = `in ${pieces} pieces`;
    return {
      ...out,
      trace: [{ ...entries[0], steps: total, milliseconds: performance.now() - start, note }],
    };
  } finally {
    failure.abort();
  }
}
