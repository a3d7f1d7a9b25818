// The values of a box of polynomials at one point: centre + Σ share·generator, for shares from −1 to 1.
import type { Complex } from "@rootsmith/polynomial";

const cross = (a: Complex, b: Complex): number => a.re * b.im - a.im * b.re;

/** The side of a zonogon beyond which 0 lies furthest, or inside which it lies least. */
export interface Facing {
  /** A lower bound of the distance from 0, but for rounding; not positive if 0 may be inside. */
  readonly clearance: number;
  /** The factor by which the generators would have to grow for the zonogon to reach 0. */
  readonly gauge: number;
  /** The shares of the point of that side which lies towards 0. */
  readonly shares: () => number[];
}

/** Each side is parallel to a generator, so after sorting those by angle one pass gives the distance to every side. */
export function facingZero(center: Complex, generators: readonly Complex[]): Facing {
  const upward = generators
    .map((g, place) => {
      const sign = g.im > 0 || (g.im === 0 && g.re > 0) ? 1 : -1;
      return {
        re: sign * g.re,
        im: sign * g.im,
        sign,
        place,
        angle: Math.atan2(sign * g.im, sign * g.re),
        length: Math.hypot(g.re, g.im),
      };
    })
    .filter(({ length }) => length > 0)
    .sort((a, b) => a.angle - b.angle);
  // The generators after the current one, less those before it: from the centre to the middle of a side.
  const middle = {
    re: upward.reduce((sum, g) => sum + g.re, 0),
    im: upward.reduce((sum, g) => sum + g.im, 0),
  };
  let widest = { excess: -Infinity, normal: center };
  let reaching = { gauge: 0, side: 0, middle: center };
  upward.forEach((g, side) => {
    [middle.re, middle.im] = [middle.re - g.re, middle.im - g.im];
    const [away, support] = [Math.abs(cross(g, center)) / g.length, cross(g, middle) / g.length];
    if (away - support > widest.excess) widest = { excess: away - support, normal: { re: -g.im, im: g.re } };
    if (away > reaching.gauge * support)
      reaching = { gauge: away / Math.max(support, 0), side, middle: { ...middle } };
    [middle.re, middle.im] = [middle.re - g.re, middle.im - g.im];
  });
  // Any direction gives a bound. That of the centre serves a zonogon which is nearly a segment on a line through 0.
  const along = (direction: Complex): number => {
    const reach = (g: Complex): number => Math.abs(g.re * direction.re + g.im * direction.im);
    return (
      generators.reduce((rest, g) => rest - reach(g), reach(center)) /
        Math.hypot(direction.re, direction.im) || 0
    );
  };
  const shares = (): number[] => {
    const all = generators.map(() => 0);
    const { gauge, side, middle: offset } = reaching;
    upward.forEach((g, j) => {
      const turn = cross(upward[side], center) > 0 ? -1 : 1;
      const rest = { re: -center.re / gauge - turn * offset.re, im: -center.im / gauge - turn * offset.im };
      const share =
        j === side ? (rest.re * g.re + rest.im * g.im) / g.length ** 2 || 0 : turn * Math.sign(j - side);
      all[g.place] = g.sign * Math.max(-1, Math.min(1, share));
    });
    return all;
  };
  return { clearance: Math.max(along(widest.normal), along(center)), gauge: reaching.gauge, shares };
}
