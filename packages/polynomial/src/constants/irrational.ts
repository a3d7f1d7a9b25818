// How the exact readers say that an input has an irrational constant, and how such a number is then taken.
import {
  BIG_ZERO,
  bigAbs,
  bigCompare,
  bigDiscFromRational,
  bigDiscWiden,
  bigToRational,
  type BigDisc,
  type GaussianRational,
} from "@rootsmith/interval";
import { RootsmithError } from "@rootsmith/strategy";

/** The `cause` of an exact reader's refusal of an input that is sound but for a constant such as π. */
export const IRRATIONAL = "irrational constant";

/** The precision of a first approximation: it leaves a double's digits after 200 bits have cancelled. */
export const FIRST_PRECISION = 256;

/** What `exactly` reads or, if it meets an irrational constant, what `enclosed` does. */
export function exactOrEnclosed<Exact, Enclosed>(
  exactly: () => Exact,
  enclosed: () => Enclosed,
): Exact | Enclosed {
  try {
    return exactly();
  } catch (error) {
    if (error instanceof RootsmithError && error.cause === IRRATIONAL) return enclosed();
    throw error;
  }
}

/** The disc, widened so that a part of its centre which it cannot tell from 0 is 0, as for cos(π/2). */
export function withoutNoise(value: BigDisc): BigDisc {
  return (["re", "im"] as const).reduce(
    (disc, part) =>
      bigCompare(bigAbs(value[part]), value.radius) > 0
        ? disc
        : { ...bigDiscWiden(disc, bigAbs(value[part])), [part]: BIG_ZERO },
    value,
  );
}

export const centerOf = ({ re, im }: BigDisc): GaussianRational => ({
  re: bigToRational(re),
  im: bigToRational(im),
});

export function gaussianDisc(z: GaussianRational, precision: number): BigDisc {
  const [re, im] = [z.re, z.im].map((part) => bigDiscFromRational(part, precision));
  return bigDiscWiden({ ...re, im: im.re }, im.radius);
}
