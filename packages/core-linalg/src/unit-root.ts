/**
 * exp(−2πi·k/n) for whole k and n. It is within 4u if n is a power of two, and that is proved: the angle is
 * reduced exactly to at most π/4, and goes through Taylor's series, as `Math.cos` promises no accuracy.
 *
 * @internal
 */
export function unitRoot(k: number, n: number): { re: number; im: number } {
  const quarters = Math.round((4 * k) / n);
  const x = (Math.PI * (4 * k - quarters * n)) / (2 * n);
  const y = x * x;
  const cosTail =
    1 / 720 -
    y * (1 / 40320 - y * (1 / 3628800 - y * (1 / 479001600 - y * (1 / 87178291200 - y / 20922789888000))));
  const sinTail =
    1 / 5040 -
    y *
      (1 / 362880 -
        y * (1 / 39916800 - y * (1 / 6227020800 - y * (1 / 1307674368000 - y / 355687428096000))));
  const cos = 1 - y * (1 / 2 - y * (1 / 24 - y * cosTail));
  const sin = x - x * y * (1 / 6 - y * (1 / 120 - y * sinTail));
  const sign = quarters & 2 ? -1 : 1;
  return { re: sign * (quarters & 1 ? -sin : cos), im: -sign * (quarters & 1 ? cos : sin) };
}
