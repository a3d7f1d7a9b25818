// The tests' reference cases, and seeded random input.
import { loadPackage } from "../bench/measure.mjs";
import { ROOT, readJson } from "../workspace.mjs";

const la = await loadPackage("core-linalg");
const { createContext, gaussian, seededRandom } = await loadPackage("strategy");

/** A function from a case's id to the case. */
export function casesOf(folder, file) {
  const data = readJson(ROOT, "packages", folder, "test/cases", `${file}.json`);
  const cases = data.cases ?? data;
  return (id) => (Array.isArray(cases) ? cases.find((entry) => entry.id === id) : cases[id]);
}

export const list = (length, make) => Array.from({ length }, (_, k) => make(k));
export const complex = (z) =>
  Array.isArray(z) ? { re: z[0], im: z[1] } : typeof z === "number" ? { re: z, im: 0 } : z;
export const polar = (r, angle) => ({ re: r * Math.cos(angle), im: r * Math.sin(angle) });
export const matrix = (rows) => la.fromRows(rows.map((row) => row.map(complex)));
export const run = (strategy, input) => createContext().run(strategy, input);

/** Each paper has a source of its own, so that its figures do not depend on what ran before. */
export function draws(seed = 1) {
  const random = seededRandom(seed);
  const normal = () => gaussian(random);
  const gaussianMatrix = (rows, cols = rows) => la.fromRows(list(rows, () => list(cols, normal)));
  return { random, normal, gaussianMatrix, uniform: (size) => size * (2 * random() - 1) };
}

/** The worst error when each expected number takes its nearest free match. */
export function matchError(found, expected, { relative = false } = {}) {
  const free = found.map(complex);
  const errors = expected.map(complex).map((z) => {
    const gaps = free.map((w) => Math.hypot(z.re - w.re, z.im - w.im));
    const least = Math.min(...gaps);
    free.splice(gaps.indexOf(least), 1);
    return relative ? least / Math.hypot(z.re, z.im) : least;
  });
  return Math.max(0, ...errors);
}

export const relativeGap = (found, wanted) => la.norm(la.subtract(found, wanted)) / la.norm(wanted);
