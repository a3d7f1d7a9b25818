import { loadPackage } from "../bench/measure.mjs";

const la = await loadPackage("core-linalg");

/** The Orr-Sommerfeld quartic of plane Poiseuille flow, by Chebyshev collocation with n inner points. */
export function orrSommerfeld(n, reynolds = 5772, omega = 0.26943) {
  const x = Array.from({ length: n + 2 }, (_, j) => Math.cos((Math.PI * j) / (n + 1)));
  const weight = (j) => (j === 0 || j === n + 1 ? 2 : 1) * (-1) ** j;
  const d1 = la.fromRows(
    x.map((_, i) => {
      const row = x.map((_, j) => (i === j ? 0 : weight(i) / weight(j) / (x[i] - x[j])));
      return row.with(i, -row.reduce((sum, entry) => sum + entry));
    }),
  );
  const d2 = la.multiply(d1, d1),
    d3 = la.multiply(d2, d1);
  const inner = (d) => la.block(d, 1, 1, n, n);
  const of = (f) => la.diagonal(x.slice(1, -1).map(f));
  const flow = of((t) => 1 - t * t),
    second = inner(d2),
    one = la.identity(n);
  // The fourth derivative of (1 − x²)·q, which vanishes at the walls together with its slope.
  const terms = la.add(
    la.add(
      la.multiply(flow, inner(la.multiply(d3, d1))),
      la.multiply(
        of((t) => t),
        inner(d3),
      ),
      -8,
    ),
    second,
    -12,
  );
  const fourth = la.multiply(
    terms,
    of((t) => 1 / (1 - t * t)),
  );
  return [
    la.add(fourth, second, 0, reynolds * omega),
    la.scale(la.add(la.multiply(flow, second), one, 2), 0, -reynolds),
    la.add(la.scale(second, -2), one, 0, -reynolds * omega),
    la.scale(flow, 0, reynolds),
    one,
  ].reverse();
}
