// A figure is a published value, that of the paper's method here, and the mark that ours must meet. A value may be a list.

/**
 * - `usual` is the same figure by our default method, and `usualMark` a mark for it.
 * - `short` is for a method known to miss the paper's mark: the wider mark that keeps it from getting worse.
 * - `digits` is the number of significant digits to print. The manual shows the `headline` figure of each paper.
 */
export function figure(what, published, ours, mark, options = {}) {
  return { what, published, ours, mark, ...options };
}

export const VERDICTS = ["met", "short", "checked", "shown", "MISSED"];

/** Only a published figure can be "met". A mark of our own gives "checked", and no mark "shown". */
export function verdictOf({ published, ours, mark, short, usual, usualMark }) {
  if (usualMark && !usualMark.holds(usual)) return "MISSED";
  if (mark === SHOWN) return "shown";
  if (mark.holds(ours)) return published === undefined ? "checked" : "met";
  return short?.holds(ours) ? "short" : "MISSED";
}

export const HEADLINE = { headline: true };

/** Published values are text, as printed. Ours get two digits if tiny, else three. */
export function written(value, digits) {
  if (value === undefined) return "–";
  if (Array.isArray(value)) return value.map((entry) => written(entry, digits)).join(", ");
  if (typeof value !== "number" || Number.isInteger(value)) return String(value);
  return Math.abs(value) < 1e-3 ? value.toExponential((digits ?? 2) - 1) : value.toPrecision(digits ?? 3);
}

const brief = (bound) =>
  [bound]
    .flat()
    .map((x) =>
      typeof x === "number" && Math.abs(x) < 1e-3 && x !== 0
        ? Number(x.toPrecision(6)).toExponential()
        : typeof x === "number"
          ? Number(x.toPrecision(10))
          : x,
    )
    .join(", ");

/** One bound serves every entry of a list; a list of bounds goes entry by entry. NaN meets no mark. */
function mark(text, bound, test) {
  const holds = (ours) => {
    const list = [ours].flat();
    if (!Array.isArray(bound)) return list.length > 0 && list.every((x) => test(x, bound));
    return list.length === bound.length && list.every((x, k) => test(x, bound[k]));
  };
  return { text: `${text} ${brief(bound)}`, holds };
}

/** For a figure that is printed, but held to nothing. */
export const SHOWN = { text: "none" };
export const atMost = (bound) => mark("≤", bound, (x, b) => x <= b);
export const atLeast = (bound) => mark("≥", bound, (x, b) => x >= b);
export const exactly = (value) => mark("=", value, (x, b) => x === b);
export const within = (gap, value) =>
  mark(`within ${brief(gap)} of`, value, (x, b) => Math.abs(x - b) <= gap);
export const near = (share, value) =>
  mark(`within a relative ${brief(share)} of`, value, (x, b) => Math.abs(x / b - 1) <= share);

/** The allowances where our random draws stand in for the paper's: for errors, and for counts of steps. */
export const [ROUNDING, COUNTS] = [3, 1.25];
export const allowing = (factor, published) => ({
  ...mark("", published, (x, b) => x <= factor * b),
  text: `≤ ${factor} × published (random draws)`,
});

export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const percent = (flags) => Math.round(100 * mean(flags.map(Number)));
export const worst = (values) => Math.max(...values);
