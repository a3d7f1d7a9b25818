import { UNIT_ROUNDOFF, productError, sumError } from "@rootsmith/interval";

/** A batch is seven columns of this many slots: the point (re, im), p, p′, and Σ m_k|z|^k. */
export const COLUMN = 32;

const MODULUS_UP = 1 + 8 * UNIT_ROUNDOFF;

/**
 * Horner's rule for p, p′ and the sum of the terms' sizes, in the slots from `slot` on. The twin of
 * assembly/horner.ts. Coefficients lie in rows of `degree + 1`: real parts, sizes and, if `general`,
 * imaginary parts and the two low parts. The leading one is at `first`, the next `step` further.
 * Compensation is that of Graillat and Ménissier-Morain (2012), and applies to p alone.
 */
export function evaluateSlots(
  memory: Float64Array,
  compensated: boolean,
  first: number,
  step: number,
  degree: number,
  general: boolean,
  slot: number,
  count: number,
): void {
  const row = degree + 1;
  for (let j = slot; j < slot + count; j++) {
    const x = memory[j];
    const y = memory[j + COLUMN];
    const modulus = Math.sqrt(x * x + y * y) * MODULUS_UP;
    let a = first;
    let pRe = memory[a];
    let pIm = general ? memory[a + 2 * row] : 0;
    let size = memory[a + row];
    let eRe = compensated && general ? memory[a + 3 * row] : 0;
    let eIm = compensated && general ? memory[a + 4 * row] : 0;
    let dRe = 0;
    let dIm = 0;
    for (let k = degree; k > 0; k--) {
      a += step;
      const nextD = dRe * x - dIm * y + pRe;
      dIm = dRe * y + dIm * x + pIm;
      dRe = nextD;
      size = size * modulus + memory[a + row];
      const reX = pRe * x;
      const imY = pIm * y;
      const reY = pRe * y;
      const imX = pIm * x;
      const productRe = reX - imY;
      const productIm = reY + imX;
      const aIm = general ? memory[a + 2 * row] : 0;
      const sumRe = productRe + memory[a];
      const sumIm = productIm + aIm;
      if (compensated) {
        let lostRe = productError(pRe, x, reX) - productError(pIm, y, imY);
        lostRe += sumError(reX, -imY, productRe) + sumError(productRe, memory[a], sumRe);
        let lostIm = productError(pRe, y, reY) + productError(pIm, x, imX) + sumError(reY, imX, productIm);
        if (general) {
          lostRe += memory[a + 3 * row];
          lostIm += sumError(productIm, aIm, sumIm) + memory[a + 4 * row];
        }
        const nextE = eRe * x - eIm * y + lostRe;
        eIm = eRe * y + eIm * x + lostIm;
        eRe = nextE;
      }
      pRe = sumRe;
      pIm = sumIm;
    }
    memory[j + 2 * COLUMN] = pRe + eRe;
    memory[j + 3 * COLUMN] = pIm + eIm;
    memory[j + 4 * COLUMN] = dRe;
    memory[j + 5 * COLUMN] = dIm;
    memory[j + 6 * COLUMN] = size;
  }
}
