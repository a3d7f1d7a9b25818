import { abs } from "@rootsmith/core-linalg/internal";
import { checkedIntegers, exactOrEnclosed } from "@rootsmith/polynomial/internal";
import { rootsPipeline } from "@rootsmith/root-iteration";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import * as v from "valibot";
import { exactDeterminant } from "../exact/determinant.ts";
import { SHARP, eigenvectorDiscs } from "./discs.ts";
import { certifyEigenvaluesStage, type EigenvalueProver, type Enclosure, type ProofInput } from "./stage.ts";

/** Up to this size × degree the determinant is computed whatever it costs. */
export const ALWAYS_EXACT = 60;
/** Beyond this size × degree it is not even tried. */
export const NEVER_EXACT = 400;
/** Multiplications modulo a prime that take about two seconds. */
const AFFORDABLE = 1e9;

function rootsOfDeterminant(
  { polynomial, whole }: ProofInput,
  maxWork: number,
  context: Context,
): Enclosure | undefined {
  const order = polynomial.size * polynomial.degree;
  if (order > NEVER_EXACT && maxWork < Infinity) return undefined;
  // Entries such as π have no exact determinant.
  const entries = exactOrEnclosed(whole, () => undefined);
  const determinant =
    entries && exactDeterminant(entries, order <= ALWAYS_EXACT ? Infinity : maxWork, context);
  if (!determinant) return undefined;
  if (determinant.degree < 1) return { discs: [], beyond: Infinity };
  const { roots } = context.run(rootsPipeline(), { polynomial: checkedIntegers(determinant), certify: true });
  const discs = roots.map(({ re, im, radius = Infinity, multiplicity }) => ({
    re,
    im,
    radius,
    count: multiplicity,
  }));
  // A root that doubles cannot hold is surely beyond this.
  const held = discs.filter((disc) => abs(disc) < Infinity);
  return held.every(({ radius }) => radius < Infinity)
    ? { discs: held, beyond: held.length < discs.length ? 1e300 : Infinity }
    : undefined;
}

const checkOptions = /* @__PURE__ */ optionsChecker("determinantRoots", {
  maxWork: /* @__PURE__ */ v.custom((x) => typeof x === "number" && x > 0, "a positive number, or Infinity"),
});

/**
 * The proved roots of the exact determinant, which is computed modulo primes. Beyond size × degree 60 it gives up if
 * that needs more than `maxWork` multiplications, by default 10⁹.
 */
export function determinantRoots(options: { readonly maxWork?: number | undefined } = {}): EigenvalueProver {
  checkOptions(options);
  return {
    id: "determinant-roots",
    settings: options,
    stage: certifyEigenvaluesStage,
    summary: "The proved roots of the exact determinant, computed modulo primes.",
    run: (input, context) => rootsOfDeterminant(input, options.maxWork ?? AFFORDABLE, context),
  };
}

/** Whether each computed value that is not zero can have a sharp disc. */
function isSharp({ discs }: Enclosure, { values }: ProofInput): boolean {
  return (
    discs.reduce((sum, disc) => sum + (disc.radius <= SHARP * abs(disc) ? disc.count : 0), 0) >= values.length
  );
}

/** The default proof: discs from the eigenvectors where those are sharp, and else the exact determinant. */
export function certifyEigenvalues(): EigenvalueProver {
  const [discs, determinant] = [eigenvectorDiscs(), determinantRoots()];
  return {
    id: "certify-eigenvalues",
    stage: certifyEigenvaluesStage,
    summary:
      "Discs from the eigenvectors where those are sharp, and else the roots of the exact determinant.",
    uses: { certify: [discs, determinant] },
    run(input, context) {
      const { polynomial, steps } = input;
      // Only the determinant can show that an eigenvalue is exactly 0 or ∞.
      const direct =
        steps.zero.length + steps.infinite.length > 0 && polynomial.size * polynomial.degree <= ALWAYS_EXACT;
      if (direct) return context.run(determinant, input) ?? context.run(discs, input);
      const first = context.run(discs, input);
      return first && isSharp(first, input) ? first : (context.run(determinant, input) ?? first);
    },
  };
}
