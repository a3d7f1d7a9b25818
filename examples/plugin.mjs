// A plug-in: Börsch-Supan's third-order iteration, as a solver for `roots`.
const minus = (a, b) => ({ re: a.re - b.re, im: a.im - b.im });
const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const size = (a) => Math.hypot(a.re, a.im);
const over = (a, b) => times(a, { re: b.re / size(b) ** 2, im: -b.im / size(b) ** 2 });

export const boerschSupan = {
  id: "boersch-supan",
  stage: { name: "iterate" },
  summary: "Weierstrass corrections, improved by their sum over the other points.",
  unsuitable: ({ polynomial }) => (polynomial.degree > 100 ? "its products overflow past degree 100." : undefined),
  run({ polynomial, points }, context) {
    const { degree } = polynomial;
    const a = Array.from(polynomial.re, (re, k) => ({ re, im: polynomial.im?.[k] ?? 0 }));
    const value = (x) => a.reduceRight((sum, c) => minus(times(sum, x), { re: -c.re, im: -c.im }));
    let z = Array.from(points.re, (re, i) => ({ re, im: points.im[i] }));
    let moving = true;
    const current = () => ({
      re: Float64Array.from(z, (x) => x.re),
      im: Float64Array.from(z, (x) => x.im),
      converged: new Uint8Array(degree).fill(moving ? 0 : 1),
    });
    for (let sweep = 0; moving && sweep < 200; sweep++) {
      const w = z.map((x, i) => z.reduce((d, y, j) => over(d, i === j ? a[degree] : minus(x, y)), value(x)));
      const steps = z.map((x, i) =>
        over(w[i], z.reduce((sum, y, j) => (i === j ? sum : minus(sum, over(w[j], minus(y, x)))), { re: 1, im: 0 })),
      );
      moving = steps.some((step, i) => size(step) > 1e-12 * size(z[i]));
      z = z.map((x, i) => minus(x, steps[i]));
      context.step(); // counts the sweep, and throws at the time limit
      context.observe?.(current()); // for the history of a comparison
    }
    return current();
  },
};

export const strategies = [boerschSupan];
