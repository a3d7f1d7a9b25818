// An open loop n/d in whole numbers, and the same along the edge of stability.
import type { Rational } from "@rootsmith/interval";
import { gcdExact, integerPolynomial, multiplyExact, type IntegerPolynomial } from "@rootsmith/polynomial";
import { addExact, composeFraction, conjugateExact } from "@rootsmith/polynomial/internal";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { Solver } from "../enclose/solver.ts";
import { readQuotient } from "../quotient.ts";

export interface Fraction {
  readonly top: IntegerPolynomial;
  readonly bottom: IntegerPolynomial;
}

export interface Loop extends Fraction {
  /** Without the common factor, whose roots no gain moves. */
  readonly reduced: Fraction;
  readonly real: boolean;
  /** Whether irrational constants were approximated. */
  readonly approximate: boolean;
  /** Whether the coefficients look rounded. */
  readonly rounded: boolean;
  readonly sampleTime: number | undefined;
}

/** The option that makes a loop a sampled one. */
export interface SampleOption {
  /** Seconds between samples. With it the loop is one in z, and stable poles lie inside the unit circle. */
  readonly sampleTime?: number | undefined;
}

export const sampleTimeSchema = (): v.GenericSchema =>
  v.custom((t) => typeof t === "number" && t > 0 && t < Infinity, "a positive number of seconds");

const times = (p: IntegerPolynomial, factor: bigint): IntegerPolynomial =>
  multiplyExact(p, integerPolynomial([factor]));

export function readLoop(
  numerator: unknown,
  denominator: unknown,
  { sampleTime }: SampleOption,
  solver: Solver,
): Loop {
  const given = readQuotient(numerator, denominator, solver.context);
  if (!given.top) throw invalid("The numerator is zero, so there is no loop.");
  const [n, d] = [given.top.exact(), given.bottom.exact()];
  const [top, bottom] = [times(n, d.denominator), times(d, n.denominator)];
  const { cofactors } = gcdExact(top, bottom, solver.checkTime);
  return {
    top,
    bottom,
    reduced: { top: cofactors[0], bottom: cofactors[1] },
    real: !top.im && !bottom.im,
    approximate: (given.top.constants ?? given.bottom.constants) !== undefined,
    rounded: given.top.looks === "rounded" || given.bottom.looks === "rounded",
    sampleTime,
  };
}

/** A multiple of d + gain·n. */
export function closedLoop(
  { top, bottom }: Fraction,
  { numerator, denominator }: Rational,
): IntegerPolynomial {
  return addExact(times(bottom, denominator), times(top, numerator));
}

/**
 * The reduced loop as a function of a real ν: at s = iν, or for a sampled loop at z = (1 + iν)/(1 − iν). The map is
 * exact, since at fast sampling all poles crowd at 1, where doubles would lose the crossovers.
 */
export function alongFrequencies({ reduced, sampleTime }: Loop, solver: Solver): Fraction {
  const degree = Math.max(reduced.top.degree, reduced.bottom.degree);
  const map = (p: IntegerPolynomial): IntegerPolynomial => {
    if (sampleTime !== undefined) {
      return composeFraction(
        p,
        integerPolynomial([1n, 0n], [0n, 1n]),
        integerPolynomial([1n, 0n], [0n, -1n]),
        degree,
        solver.checkTime,
      );
    }
    // The parts of c·i^k are those of c, turned k places along this list.
    const turned = (part: number): bigint[] =>
      p.re.map((re, k) => {
        const im = p.im?.[k] ?? 0n;
        return [re, im, -re, -im][(part + 3 * k) % 4];
      });
    return integerPolynomial(turned(0), turned(1));
  };
  return { top: map(reduced.top), bottom: map(reduced.bottom) };
}

/** The frequency in rad/s that goes with ν. */
export const frequencyAt = ({ sampleTime }: Loop, nu: number): number =>
  sampleTime === undefined ? nu : (2 * Math.atan(nu)) / sampleTime;

/** p·conj(q) on the real line. */
export const timesConjugate = (
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  solver: Solver,
): IntegerPolynomial => multiplyExact(p, conjugateExact(q), solver.checkTime);
