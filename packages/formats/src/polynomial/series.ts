// A list inside one of numpy's series, as a polynomial in x.
import type { PolynomialInput } from "@rootsmith/polynomial";
import { describeValue } from "@rootsmith/strategy/internal";
import { readPlainNumber, type NumberText } from "../table/number.ts";
import type { Wrapper } from "../table/wrappers.ts";
import { badFile } from "../text/errors.ts";

function endsOf(interval: readonly string[] = ["-1", "1"]): string[] {
  return interval.map((end) => {
    const text = readPlainNumber(end);
    if (typeof text === "string") return `(${text})`;
    throw badFile(`The domain and the window need real ends, not ${describeValue(end)}.`);
  });
}

/** `undefined` if the wrapper leaves the list one of plain powers. */
export function seriesOf(
  list: readonly NumberText[],
  { chebyshev, domain, window }: Wrapper,
): PolynomialInput | undefined {
  const [[a, b], [c, d]] = [domain, window].map(endsOf);
  if (a === c && b === d) return chebyshev && { chebyshev: list };
  if (chebyshev) {
    const xAt = (t: number): string => `${a} + (${t} - ${c})*(${b} - ${a})/(${d} - ${c})`;
    return { chebyshev: list, interval: [xAt(-1), xAt(1)] };
  }
  const t = `(${c} + (x - ${a})*(${d} - ${c})/(${b} - ${a}))`;
  return list
    .map((entry, k) => `(${typeof entry === "string" ? entry : `${entry[0]} + (${entry[1]})*i`})*${t}^${k}`)
    .join(" + ");
}
