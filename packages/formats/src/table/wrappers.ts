// The calls that may stand around a list. Any other could change what the list means, and is refused.
import type { Order } from "../options.ts";
import { badFile } from "../text/errors.ts";

/** What the calls around a list say of it. */
export interface Wrapper {
  readonly name: string;
  readonly order: Order;
  readonly chebyshev?: true;
  /** numpy's series are in the variable that runs over `window` as x runs over `domain`. */
  readonly domain?: readonly string[] | undefined;
  readonly window?: readonly string[] | undefined;
}

const NEUTRAL = ["array", "asarray", "matrix", "Matrix", "Vector", "tensor", "c"];
const MEANINGS: Readonly<Record<string, Pick<Wrapper, "order" | "chebyshev">>> = {
  poly1d: { order: "descending" },
  roots: { order: "descending" },
  Pol: { order: "descending" },
  Polynomial: { order: "ascending" },
  Polrev: { order: "ascending" },
  Chebyshev: { order: "ascending", chebyshev: true },
};
/** Arguments after the list: a type, the name of the variable, or one of numpy's intervals. */
const ARGUMENT =
  /^\s*,\s*(?:dtype=[\w.'"]+|(?:symbol=)?['"]?\p{L}['"]?(?![\w=])|(domain|window)=\[\s*([^\s,\]]+)\s*,?\s*([^\s,\]]+)\s*\])/u;

/**
 * Reads the ends of the calls `names`, outermost first, from the text after their list. Gives what they say, and the
 * text that is left.
 */
export function closeWrappers(
  names: readonly string[],
  after: string,
  line: number,
): { wrapper: Wrapper | undefined; rest: string } {
  let [rest, wrapper] = [after, undefined as Wrapper | undefined];
  for (const name of names.toReversed()) {
    const short = name.slice(name.lastIndexOf(".") + 1);
    if (!NEUTRAL.includes(short) && (wrapper ?? !Object.hasOwn(MEANINGS, short))) {
      throw badFile(`Line ${line}: the call ${name}(…) around the list is not carried out. Give its result.`);
    }
    const intervals: Partial<Record<string, string[]>> = {};
    for (let found = ARGUMENT.exec(rest); found; found = ARGUMENT.exec(rest)) {
      intervals[found[1]] = found.slice(2);
      rest = rest.slice(found[0].length);
    }
    if (!/^\s*\)/.test(rest))
      throw badFile(`Line ${line}: the call ${name}(…) has more than the list in it, or is not closed.`);
    rest = rest.trimStart().slice(1);
    if (!NEUTRAL.includes(short))
      wrapper = { name: short, ...MEANINGS[short], domain: intervals.domain, window: intervals.window };
  }
  return { wrapper, rest };
}
