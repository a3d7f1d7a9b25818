import { dot } from "@rootsmith/core-linalg";
import { distance, timesReal } from "@rootsmith/core-linalg/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { randomVector } from "./operator.ts";
import type { Search } from "./sparse-driver.ts";

/** The error of a method that needs a structure. */
export function lacking(id: string, reason: string): RootsmithError {
  return new RootsmithError("unsuitable-method", `${id} cannot take this input: ${reason}`);
}

/** Refuses a problem unless Aₖᵀ = sign(k)·Aₖ. Random vectors test that, so callbacks are tested too. */
export function requireSymmetry(
  id: string,
  { operator, context }: Search,
  sign: (k: number) => number,
): void {
  const x = randomVector(operator.size, false, context),
    y = randomVector(operator.size, false, context);
  operator.norms.forEach((w, k) => {
    const gap = distance(
      dot(x, operator.multiply(k, y)),
      timesReal(dot(y, operator.multiply(k, x)), sign(k)),
    );
    if (gap > 1e-14 * w)
      throw lacking(id, `coefficient A${k} is not ${sign(k) < 0 ? "skew-" : ""}symmetric.`);
  });
}
