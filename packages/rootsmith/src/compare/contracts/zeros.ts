// The stages for the zeros of a function, on an interval or in a disc.
import { realZerosPipeline, realZerosStage } from "@rootsmith/basis-roots";
import { discZerosPipeline, discZerosStage, interpolantStage } from "@rootsmith/cmv-qr";
import { fft, type Complex } from "@rootsmith/core-linalg";
import { abs, distance } from "@rootsmith/core-linalg/internal";
import { rootsOf } from "@rootsmith/root-iteration/internal";
import { contract, direct, faultOf, through, type Contract, type Verdict } from "../contract.ts";
import { repeated, withMultiplicities } from "../measures.ts";

/** Of the size of the region. Samples give a zero of multiplicity m only to the m-th root of their accuracy. */
const TOLERANCE = 1e-8;
/** The roots of an interpolant nearer to the circle than this may fall on either side of it. */
const INNER_RADIUS = 0.9;

function asZeros(found: readonly Complex[], right: readonly Complex[], size: number): Verdict {
  const multiplicity = (r: Complex): number => right.filter((z) => distance(z, r) === 0).length;
  return withMultiplicities(
    found,
    right,
    (z, r) => distance(z, r) <= size * TOLERANCE ** (1 / multiplicity(r)),
  );
}

export const zeroContracts = (): Contract[] => [
  contract(realZerosStage, {
    verdict: (problem, { zeros }, { context, given }) =>
      asZeros(
        zeros,
        given ?? repeated(context.run(realZerosPipeline(), problem).zeros),
        problem.to - problem.from,
      ),
    cases: () => [
      through("a cosine", "zeros", ["cos(x)", { within: [0, 10] }], ["pi/2", "3pi/2", "5pi/2"]),
      through("a cubic", "zeros", ["(x - 1)(x + 3)(2x - 1)", { within: [0, 2] }], [0.5, 1]),
      through(
        "a Bernstein polynomial",
        "zeros",
        [{ bernstein: [3, -5, 3] }, { within: [0, 1] }],
        [0.25, 0.75],
      ),
    ],
  }),
  contract(discZerosStage, {
    verdict: (problem, { zeros }, { context, given }) =>
      asZeros(zeros, given ?? repeated(context.run(discZerosPipeline(), problem).zeros), problem.disc.radius),
    cases: () => [
      through(
        "an exponential",
        "zeros",
        ["exp(z) - 2", { disc: { radius: 7 } }],
        ["log(2)", "log(2) + 2pi i", "log(2) - 2pi i"],
      ),
      through("a cubic", "zeros", ["(z - i)(z + 3)(2z - 1)", { disc: { radius: 2 } }], [0.5, "i"]),
    ],
  }),
  contract(interpolantStage, {
    verdict({ values }, found, { context }) {
      const p = {
        degree: values.length - 1,
        re: Float64Array.from(values, ({ re }) => re),
        im: Float64Array.from(values, ({ im }) => im),
      };
      fft(p.re, p.im);
      const right = rootsOf(p, context);
      const lacks =
        (list: readonly Complex[]) =>
        (z: Complex): boolean =>
          abs(z) < INNER_RADIUS && !list.some((other) => distance(z, other) <= Math.sqrt(TOLERANCE));
      return faultOf(
        right.some(lacks(found)) && "It misses a root of the interpolant in the disc.",
        found.some(lacks(right)) && "It gives a point in the disc that is no root of the interpolant.",
      );
    },
    cases: () => {
      // exp(z) − 3/2 at the 32nd roots of unity.
      const values = Array.from({ length: 32 }, (_, k) => {
        const [x, y] = [Math.cos((k * Math.PI) / 16), Math.sin((k * Math.PI) / 16)];
        return { re: Math.exp(x) * Math.cos(y) - 1.5, im: Math.exp(x) * Math.sin(y) };
      });
      return [direct("an exponential", { values, noise: 1e-15 })];
    },
  }),
];
