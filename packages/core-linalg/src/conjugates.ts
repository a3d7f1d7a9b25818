import { modulus, type Complex } from "./dense/scalar.ts";

/**
 * Makes a set that is nearly symmetric about the real axis exactly so. Points that are each other's nearest
 * mirror image become a pair, and one that is its own becomes real.
 *
 * @internal
 */
export function restoreConjugates(values: readonly Complex[]): Complex[] {
  const result = [...values];
  let open = values.map((_, j) => j);
  while (open.length > 0) {
    const partners = new Map<number, number>();
    for (const j of open) {
      const distance = (k: number): number =>
        modulus(values[j].re - values[k].re, values[j].im + values[k].im);
      partners.set(
        j,
        open.reduce((best, k) => (distance(k) < distance(best) ? k : best)),
      );
    }
    open = open.filter((j) => {
      const k = partners.get(j) ?? j;
      if (partners.get(k) !== j) return true;
      if (k <= j) result[j] = { re: values[k].re, im: k === j ? 0 : -values[k].im };
      return false;
    });
  }
  return result;
}
