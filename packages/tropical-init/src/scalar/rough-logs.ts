import type { FloatPolynomial } from "@rootsmith/polynomial";

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** log₂ x within 0.01, read from the bits: at low degree `Math.log2` would cost as much as a sweep. */
function roughLog2(x: number): number {
  if (x < 1e-300) return Math.log2(x);
  float.setFloat64(0, x);
  const word = float.getInt32(0);
  const fraction = (word & 0xfffff) / 0x100000;
  return (word >> 20) - 1023 + fraction * (1.3466 - 0.3466 * fraction);
}

/** log₂ of each coefficient's modulus, within 0.01; −∞ for zero. */
export function roughLog2Moduli({ degree, re, im }: FloatPolynomial): number[] {
  const logs = new Array<number>(degree + 1);
  for (let k = 0; k <= degree; k++) {
    const x = Math.abs(re[k]);
    const y = im === undefined ? 0 : Math.abs(im[k]);
    const larger = x > y ? x : y;
    logs[k] = roughLog2(larger);
    if (y > 0) logs[k] += roughLog2(1 + (Math.min(x, y) / larger) ** 2) / 2;
  }
  return logs;
}
