import damping from "../../../../examples/building/damping.csv?raw";
import mass from "../../../../examples/building/mass.mtx?raw";
import stiffness from "../../../../examples/building/stiffness.mtx?raw";
import butterworth from "../../../../examples/butterworth.csv?raw";
import queue from "../../../../examples/queue.json?raw";
import { TICKED, problemOf, type Problem } from "./problem.ts";

export interface Example {
  readonly title: string;
  readonly problem: Problem;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** A square matrix as rows of numbers. */
const matrix = (size: number, entry: (i: number, j: number) => number): string =>
  range(size)
    .map((i) =>
      range(size)
        .map((j) => entry(i, j))
        .join(" "),
    )
    .join("\n");

const chain = (size: number, diagonal: number, beside: number): string =>
  matrix(size, (i, j) => (i === j ? diagonal : Math.abs(i - j) === 1 ? beside : 0));

/** Grcar's matrix: its eigenvalues are far more sensitive than they look. */
const grcar = (i: number, j: number): number => (j === i - 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0);

/** p ↦ z·p² + 1, whose roots are the centres of the Mandelbrot set's components. */
const mandelbrot = (depth: number): string => range(depth - 1).reduce((p) => `z(${p})^2 + 1`, "z + 1");

const example = (title: string, ...problem: Parameters<typeof problemOf>): Example => ({
  title,
  problem: { ...problemOf(...problem), inherited: Object.keys(problem[2] ?? {}) },
});
const showing = (plot: string, { title, problem }: Example): Example => ({
  title,
  problem: { ...problem, plot },
});

/** The first of each kind is what the page opens with. */
export const EXAMPLES: readonly Example[] = [
  example("Multiple roots", "roots", ["(x - 1)^3 (x^2 + x + 1/2)^2 (x^17 + 2x^5 - 3)"]),
  example("Wilkinson, nudged", "roots", [
    `${range(20)
      .map((k) => `(x-${k + 1})`)
      .join("")} - x^19/2^23`,
  ]),
  example("Measured data", "roots", ["x^3 - 4.828x^2 + 7.657x - 4.000"], { tolerance: "5e-4" }),
  example("Filter poles", "roots", [{ text: butterworth, name: "butterworth.csv" }]),
  example("Mandelbrot", "roots", [mandelbrot(7)]),
  example("50 digits", "roots", ["x^5 - x - 1"], { digits: "50" }),
  showing("newton", example("Many scales", "roots", ["x^9 + 1e6 x^7 + 1e8 x^4 + x^3 + 1e3 x + 1e-6"])),
  example("Degree 100,000", "roots", ["x^100000 - x - 1"]),

  example("An oscillator", "stability", ["z^2 - 1.011z + 1"], { time: "discrete" }),
  example("Uncertain coefficients", "stability", ["(s + 1)(s + 2)(s + 3)(s + 4)"], { tolerance: "30%" }),

  example("A third-order loop", "margins", ["3", "s (s + 1)(s + 4)"]),
  example("A sampled loop", "margins", ["0.1z + 0.08", "(z - 1)(z - 0.6)"], { "sample-time": "0.1" }),

  example("Conditionally stable", "locus", ["s^2 + 2s + 4", "s (s + 4)(s + 6)(s^2 + 1.4s + 1)"], {
    gain: "0, 300",
  }),
  example("Three poles", "locus", ["1", "s (s + 1)(s + 2)"], { gain: "0, 20" }),
  example("A circle", "locus", ["s + 3", "s (s + 1)"], { gain: "0, 14" }),

  example(
    "Noisy factor",
    "gcd",
    ["(x^2 + x + 1)(x - 2)(x + 1.5) + 1e-6", "(x^2 + x + 1)(x^3 - 0.5) - 1e-6 x"],
    { tolerance: "1e-5" },
  ),
  example("Proved nearest", "gcd", ["x (x + 1)^2", "(x - 1)(x + 1)^2 + 0.1"], {
    degree: "2",
    certify: TICKED,
  }),
  example("Two variables", "gcd", ["x^2 - y^2", "x y + y^2 + 1e-7"], { tolerance: "1e-6" }),

  example("A double root", "nearest-singular", ["x^5 - x"]),
  example("A triple root", "nearest-singular", ["x^5 - x"], {
    multiplicity: "3",
    field: "complex",
    monic: TICKED,
  }),

  example("Step response", "partial-fractions", ["10 (s + 3)", "s (s + 1)^2 (s^2 + 2s + 5)"]),
  example("With a quotient", "partial-fractions", ["x^5 + 1", "(x - 2)(x^2 + 1)"]),

  example(
    "Three-storey building",
    "polyeig",
    [
      { text: mass, name: "mass.mtx" },
      { text: damping, name: "damping.csv" },
      { text: stiffness, name: "stiffness.mtx" },
    ],
    { mechanical: TICKED },
  ),
  example("Damped chain", "polyeig", [chain(12, 1, 0), chain(12, 3, -1), chain(12, 5, -2)], {
    mechanical: TICKED,
  }),
  showing(
    "pseudospectrum",
    example("Grcar's matrix", "polyeig", [matrix(14, grcar), chain(14, -1, 0)], { order: "ascending" }),
  ),

  example("Three-storey building", "modes", [
    { text: mass, name: "mass.mtx" },
    { text: damping, name: "damping.csv" },
    { text: stiffness, name: "stiffness.mtx" },
  ]),
  example("A chain's lowest three", "modes", [chain(12, 1, 0), "", chain(12, 200, -100)], { count: "3" }),

  example("A queue", "solvents", [{ text: queue, name: "queue.json" }]),
  example(
    "Five solvents",
    "solvents",
    ['{ "descending": [\n  [[1, 0], [0, 1]],\n  [[-1, -6], [2, -9]],\n  [[0, 12], [-2, 14]]\n] }'],
    { which: "all" },
  ),

  example("A delay equation", "zeros", ["z + 1 + 2 exp(-z)"], { radius: "30" }),
  example("sin z = z²", "zeros", ["sin(z) = z^2"], { radius: "12" }),
  example("Modes of a beam", "zeros", ["cos(x) cosh(x) + 1"], { within: "0, 15" }),

  example(
    "Heart and ellipse",
    "intersect",
    ["(x^2 + y^2 - 1)^3 = x^2 y^3 + 0.01", "x^2/1.7 + (y - 0.3x - 0.3)^2/0.6 = 1"],
    { box: "-1.6, 1.6, -1.4, 1.6" },
  ),
  example("Waves", "intersect", ["sin(3x) = cos(2y) + 0.3", "x^2 + y^2 + sin(4x y) = 5"], {
    box: "-3, 3, -3, 3",
  }),
  example("A tangency", "intersect", ["x^2 + y^2 = 1", "y = 2x^2 - 1"], { box: "-1.5, 1.5, -1.5, 1.5" }),
];
