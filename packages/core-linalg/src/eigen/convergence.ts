import { RootsmithError } from "@rootsmith/strategy";

/** The QR-type iterations need two to four sweeps for each eigenvalue; they give up at this many. */
export const SWEEPS_PER_VALUE = 60;

/** The error of an iteration that has used up its sweeps. */
export function notConverged(method: string): RootsmithError {
  return new RootsmithError(
    "no-convergence",
    `The ${method} iteration did not converge. Try scaling the data.`,
  );
}
