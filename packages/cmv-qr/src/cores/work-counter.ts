import { RootsmithError, type Context } from "@rootsmith/strategy";

/** The work that a call has done. */
export interface Counts {
  /** Plane rotations applied to a band or to small dense factors. */
  rotations: number;
  turnovers: number;
  blockTurnovers: number;
  /** QR sweeps. */
  sweeps: number;
  /** Complex numbers allocated for the compressed forms. Nothing is counted as freed, so it bounds their peak. */
  storage: number;
}

/** Counts a run's work and memory, and holds its budget of steps. @internal */
export class WorkCounter {
  readonly counts: Counts = { rotations: 0, turnovers: 0, blockTurnovers: 0, sweeps: 0, storage: 0 };
  readonly context: Context;
  private readonly maxSteps: number;
  private steps = 0;

  constructor(context: Context, maxSteps = Infinity) {
    this.context = context;
    this.maxSteps = maxSteps;
  }

  /** Room for `count` complex numbers, each a real part followed by an imaginary part. */
  complex(count: number): Float64Array {
    this.counts.storage += count;
    return new Float64Array(2 * count);
  }

  /** Marks the start of a column, block or sweep: O(nk) work or a little more. */
  step(done: number, total: number): void {
    if (++this.steps > this.maxSteps) {
      throw new RootsmithError(
        "limit-exceeded",
        `The budget of ${this.maxSteps} steps ran out. Raise maxSteps.`,
      );
    }
    this.context.step();
    this.context.progress(done, total);
  }
}
