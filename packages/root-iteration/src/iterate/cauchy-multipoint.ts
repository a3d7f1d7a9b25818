import { complexProduct, complexQuotient, inverseFft } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Points } from "@rootsmith/tropical-init";

/**
 * The values of p at many points, from one FFT on the circle |x| = `radius` and a product with a Cauchy matrix
 * (Pan 2002, equation 3.2), in O(n) a point. Accuracy falls far from that circle and very near its nodes, so it is not for residuals.
 */
export function cauchyMultipoint({ degree, re, im }: FloatPolynomial, points: Points, radius = 1): Points {
  const logCount = Math.ceil(Math.log2(degree + 1));
  const count = 2 ** logCount;
  const scaled = (part?: Float64Array): Float64Array =>
    Float64Array.from({ length: count }, (_, j) => (part && j <= degree ? part[j] * radius ** j : 0));
  // The inverse transform gives p(radius·ω^j)/count.
  const [valueRe, valueIm] = [scaled(re), scaled(im)];
  inverseFft(valueRe, valueIm);
  const nodes = Array.from(valueRe, (_, j) => ({
    re: Math.cos((2 * Math.PI * j) / count),
    im: Math.sin((2 * Math.PI * j) / count),
  }));
  const values = Array.from(points.re, (x, i) => {
    const z = { re: x / radius, im: points.im[i] / radius };
    const sum = { re: 0, im: 0 };
    for (let j = 0; j < count; j++) {
      const value = { re: valueRe[j], im: valueIm[j] };
      const gap = { re: z.re - nodes[j].re, im: z.im - nodes[j].im };
      if (Math.abs(gap.re) + Math.abs(gap.im) < 2 ** -50)
        return { re: count * value.re, im: count * value.im };
      const term = complexQuotient(complexProduct(value, nodes[j]), gap);
      sum.re += term.re;
      sum.im += term.im;
    }
    let power = z;
    for (let squaring = 0; squaring < logCount; squaring++) power = complexProduct(power, power);
    return complexProduct({ re: power.re - 1, im: power.im }, sum);
  });
  return { re: Float64Array.from(values, (z) => z.re), im: Float64Array.from(values, (z) => z.im) };
}
