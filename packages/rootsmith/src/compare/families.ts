// Seeded families of problems, each with its right answer.
import { diagonal, fromRows, identity, add, multiply, multiplyAdjoint, toRows } from "@rootsmith/core-linalg";
import { polyeig } from "@rootsmith/matrix-polynomial";
import { fromRoots, multiplyFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import { readDoubles } from "@rootsmith/polynomial/internal";
import { roots } from "@rootsmith/roots";
import { optionsChecker } from "@rootsmith/strategy";
import {
  describeValue,
  gaussian,
  invalid,
  seededRandom,
  unknownName,
  wholeNumber,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { ComparedCall } from "./compared-calls.ts";
import { repeated } from "./measures.ts";
import type { SuiteProblem } from "./suite.ts";

/** The options of {@link problemFamily}. */
export interface FamilyOptions {
  /** The degree, or the size of the matrices. Default 10. */
  readonly size?: number | undefined;
  /** The number of problems. Default 20. */
  readonly count?: number | undefined;
  /** The largest relative change of each coefficient. Default 1e-6 for `noisy-gcd`, and else 0. */
  readonly noise?: number | undefined;
  /** Default 1. */
  readonly seed?: number | undefined;
}

interface Draw {
  readonly size: number;
  readonly noise: number;
  /** The problem's place in the family, from 0. */
  readonly index: number;
  readonly random: () => number;
}

interface Family {
  readonly call: ComparedCall;
  readonly largest: number;
  readonly noise?: number;
  readonly draw: (draw: Draw) => SuiteProblem;
}

/** A suite is held in memory whole. */
const MOST_NUMBERS = 2e7;

const listOf = <Entry>(length: number, entry: (k: number) => Entry): Entry[] =>
  Array.from({ length }, (_, k) => entry(k));

const noisy = (list: ArrayLike<number>, { noise, random }: Draw): number[] =>
  Array.from(list, (c) => c * (1 + noise * (2 * random() - 1)));

const gaussianPolynomial = (degree: number, random: () => number): FloatPolynomial => ({
  degree,
  re: Float64Array.from(listOf(degree + 1, () => gaussian(random))),
  im: undefined,
});

/** Doubles taken as they stand, with their proved roots. */
function withItsRoots(ascending: number[]): SuiteProblem {
  return {
    args: [{ ascending }, { exact: true }],
    reference: repeated(roots({ ascending }, { exact: true }).roots),
  };
}

/** The roots are `size` whole numbers in a row: from 1 in the first problem, and from a drawn one in the others. */
function wilkinson(draw: Draw): SuiteProblem {
  const first = draw.index === 0 ? 1 : 1 + Math.floor((2 * draw.random() - 1) * draw.size);
  const reference = listOf(draw.size, (k) => first + k);
  const formula = reference.map((root) => `(x - (${root}))`).join("");
  return draw.noise === 0
    ? { args: [formula], reference }
    : withItsRoots(noisy(readDoubles(formula).re, draw));
}

/** Conjugate pairs near the unit circle, and one real root, of multiplicities up to 4. */
function multipleRoots(draw: Draw): SuiteProblem {
  const { size, noise, random } = draw;
  const multiplicities: number[] = [];
  let left = size;
  for (; left > 4; left -= 2 * multiplicities[0])
    multiplicities.unshift(Math.min(1 + Math.floor(4 * random()), (left - 1) >> 1));
  const pairs = multiplicities.flatMap((multiplicity, k) => {
    const [angle, radius] = [
      (Math.PI * (k + 0.75 + random() / 2)) / (multiplicities.length + 1),
      0.9 + random() / 5,
    ];
    return [1, -1].map((sign) => ({
      re: radius * Math.cos(angle),
      im: sign * radius * Math.sin(angle),
      multiplicity,
    }));
  });
  const reference = [...pairs, { re: 0.9 + random() / 5, im: 0, multiplicity: left }];
  const ascending = noisy(readDoubles(fromRoots(reference)).re, draw);
  return { args: [{ ascending }, noise > 0 ? { tolerance: noise } : {}], reference };
}

/** Two polynomials with a common divisor of half their degree, before the noise. */
function noisyGcd(draw: Draw): SuiteProblem {
  const degree = Math.ceil(draw.size / 2);
  const divisor = gaussianPolynomial(degree, draw.random);
  const pair = listOf(2, () => ({
    ascending: noisy(multiplyFloat(divisor, gaussianPolynomial(draw.size - degree, draw.random)).re, draw),
  }));
  return { args: [pair, { degree }], reference: { ascending: Array.from(divisor.re) } };
}

/** Modes of known frequencies and damping ratios, coupled by a drawn change of coordinates. */
function dampedQuadratic(draw: Draw): SuiteProblem {
  const { size, random } = draw;
  const modes = listOf(size, (k) => ({ frequency: 1 + k + random() / 2, ratio: 0.01 + 0.3 * random() }));
  const mixing = add(
    identity(size),
    fromRows(listOf(size, () => listOf(size, () => gaussian(random)))),
    0.3 / Math.sqrt(size),
  );
  const coupled = (entry: (mode: (typeof modes)[number]) => number): number[][] =>
    toRows(multiplyAdjoint(mixing, multiply(diagonal(modes.map(entry)), mixing))).map((row) =>
      noisy(
        row.map(({ re }) => re),
        draw,
      ),
    );
  const input = {
    mass: coupled(() => 1),
    damping: coupled(({ frequency, ratio }) => 2 * ratio * frequency),
    stiffness: coupled(({ frequency }) => frequency ** 2),
  };
  const known = modes.flatMap(({ frequency, ratio }) =>
    [1, -1].map((sign) => ({ re: -ratio * frequency, im: sign * frequency * Math.sqrt(1 - ratio ** 2) })),
  );
  return {
    args: [input],
    reference: draw.noise === 0 ? known : polyeig(input).eigenvalues.map(({ re, im }) => ({ re, im })),
  };
}

export const FAMILIES = {
  wilkinson: { call: "roots", largest: 100, draw: wilkinson },
  gaussian: {
    call: "roots",
    largest: 100_000,
    draw: (draw) => withItsRoots(noisy(gaussianPolynomial(draw.size, draw.random).re, draw)),
  },
  "multiple-roots": { call: "roots", largest: 200, draw: multipleRoots },
  "noisy-gcd": { call: "gcd", largest: 2000, noise: 1e-6, draw: noisyGcd },
  "damped-quadratic": { call: "polyeig", largest: 500, draw: dampedQuadratic },
} as const satisfies Record<string, Family>;

/** The families of {@link problemFamily}. */
export type FamilyName = keyof typeof FAMILIES;

/**
 * Problems for {@link compareSuite}, the same for the same seed. `noisy-gcd` is for `gcd`, `damped-quadratic` for
 * `polyeig`, and the others for `roots`.
 *
 * @example
 * problemFamily("multiple-roots", { size: 12, count: 3, noise: 1e-10 })[0].reference;
 */
export function problemFamily(name: FamilyName, options: FamilyOptions = {}): SuiteProblem[] {
  const key = typeof name === "string" ? name : describeValue(name);
  if (!Object.hasOwn(FAMILIES, key)) throw unknownName("family of problems", key, Object.keys(FAMILIES));
  const family: Family = FAMILIES[name];
  optionsChecker("problemFamily", {
    size: wholeNumber(2, family.largest),
    count: wholeNumber(1, 10_000),
    noise: v.custom((x) => typeof x === "number" && x >= 0 && x < 1, "a number from 0 to below 1"),
    seed: wholeNumber(0, 2 ** 32 - 1),
  })(options);
  const { size = 10, count = 20, noise = family.noise ?? 0, seed = 1 } = options;
  if (count * size ** (family.call === "polyeig" ? 2 : 1) > MOST_NUMBERS)
    throw invalid("So many problems of this size are too large. Lower the count.");
  const random = seededRandom(seed);
  return listOf(count, (index) => family.draw({ size, noise, index, random }));
}
