// The inner solves of a call that asks exact questions about roots.
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { RealRange, Root } from "@rootsmith/root-iteration";
import { runMethod, DIGIT_LADDER } from "@rootsmith/root-iteration/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { type RootsMethod } from "../solve.ts";

/** A method for roots within one call. It takes every polynomial as it stands, and insists on proofs. */
export class Solver {
  readonly context: Context;
  private readonly method: RootsMethod;
  private last: { p: CheckedPolynomial; digits: number | undefined; roots: Root[] } | undefined;

  constructor(method: RootsMethod, context: Context) {
    this.method = method;
    this.context = context;
  }

  readonly checkTime = (): void => {
    this.context.checkTime();
  };

  /** The distinct roots, in doubles or to some digits; with a range, the real ones in it. */
  roots(p: CheckedPolynomial, digits?: number, range?: RealRange): Root[] {
    if (this.last?.p === p && this.last.digits === digits && !range) return this.last.roots;
    const { roots, certificate } = runMethod(
      this.method,
      { polynomial: p, certify: true, digits, range },
      this.context,
    );
    if (certificate !== "given") {
      throw new RootsmithError(
        "no-convergence",
        `${this.method.id} proved no discs for the roots, and the answer rests on them. Use the default method.`,
      );
    }
    if (!range) this.last = { p, digits, roots };
    return roots;
  }
}

export function outOfDigits(question: string): RootsmithError {
  return new RootsmithError(
    "limit-exceeded",
    `${question} is not decided at ${Math.max(...DIGIT_LADDER)} digits.`,
  );
}
