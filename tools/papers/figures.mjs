// A figure is a published value, ours, and the mark that ours must meet. A value may be a list.

/** `digits` is the number of significant digits to print; the manual shows the `headline` figure of each paper. */
export function figure(what, published, ours, mark, { digits, headline = false } = {}) {
  return { what, published, ours, mark, digits, headline };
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

/** For a figure that is shown, but cannot be held to the published one. */
export const UNMARKED = { text: "none", holds: () => true };
export const atMost = (bound) => mark("≤", bound, (x, b) => x <= b);
export const atLeast = (bound) => mark("≥", bound, (x, b) => x >= b);
export const exactly = (value) => mark("=", value, (x, b) => x === b);
export const within = (gap, value) =>
  mark(`within ${brief(gap)} of`, value, (x, b) => Math.abs(x - b) <= gap);
export const near = (share, value) =>
  mark(`within a relative ${brief(share)} of`, value, (x, b) => Math.abs(x / b - 1) <= share);

export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const percent = (flags) => Math.round(100 * mean(flags.map(Number)));
export const worst = (values) => Math.max(...values);
