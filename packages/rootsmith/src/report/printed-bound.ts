// A proved radius is about a double. These keep it true of the digits that are printed for that double.
import { UNIT_ROUNDOFF, addUp, multiplyUp } from "@rootsmith/interval";

/** An upper bound of the distance from x to the decimal `String(x)`. */
function printingError(x: number): number {
  // Such doubles have at most 15 digits, which are all printed.
  if (Number.isSafeInteger(x) || (Math.abs(x) < 1e5 && Number.isInteger(1024 * x))) return 0;
  return multiplyUp(Math.abs(x), UNIT_ROUNDOFF);
}

/** A bound as text with two digits, rounded upward. */
export function formatBound(bound: number): string {
  if (bound === 0 || !Number.isFinite(bound)) return String(bound);
  const text = bound.toExponential(1);
  if (Number(text) > bound) return text;
  const [mantissa, exponent] = text.split("e").map(Number);
  const carries = mantissa === 9.9;
  const power = exponent + (carries ? 1 : 0);
  return `${carries ? "1.0" : (mantissa + 0.1).toFixed(1)}e${power < 0 ? "" : "+"}${power}`;
}

/** A radius about `String(re)` + i·`String(im)` whose disc holds the given disc about re + i·im. */
export function printedRadius(re: number, im: number, radius: number): string {
  return formatBound(addUp(radius, addUp(printingError(re), printingError(im))));
}
