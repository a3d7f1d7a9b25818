/** A buffer for one job after another. Fresh memory by the megabyte costs more than an FFT on it. */
export class Reusable {
  private buffer = new Float64Array(0);

  /** Zeros, valid until the next call. */
  take(length: number): Float64Array {
    if (this.buffer.length < length) return (this.buffer = new Float64Array(length));
    return this.buffer.subarray(0, length).fill(0);
  }
}
