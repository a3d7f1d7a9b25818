// Plain decimals straight from a long text. Cutting each out for `Number` is most of the time of a large file.
import { productError } from "@rootsmith/interval";

/** Powers of ten that doubles hold exactly. */
const POWERS = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** The first digits are gathered in a 32-bit integer, which is quickest, and the others in a second number. */
const FULL = 1e8;
const MORE_DIGITS = 12;
/** A double-double result this close, relatively, to halfway between two doubles is left to `Number`. */
const DOUBT = 1e-6;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;

/** (high·10^digits + low)·10^exponent, correctly rounded, or NaN if that is in doubt. */
function nearest(high: number, low: number, digits: number, exponent: number): number {
  const power = POWERS[Math.abs(exponent)];
  const whole = high * POWERS[digits];
  if (whole < 9e15) return exponent < 0 ? (whole + low) / power : (whole + low) * power;
  const rest = productError(high, POWERS[digits], whole) + low;
  const first = exponent < 0 ? whole / power : whole * power;
  const back = first * power;
  const second =
    exponent < 0
      ? (whole - back - productError(first, power, back) + rest) / power
      : productError(whole, power, first) + rest * power;
  const value = first + second;
  const left = first - value + second;
  return value + left * (1 + DOUBT) === value ? value : NaN;
}

/** From this length the encoder is quicker than a loop. */
const LONG_TEXT = 64;

/** Reads numbers such as `-1.5e-3` from a text, and keeps its place. */
export class DecimalScanner {
  at = 0;
  text = "";
  /** A byte to a character, and then a 0. Engines read bytes several times as fast as a long string's characters. */
  codes = new Uint8Array(LONG_TEXT + 1);

  /** Starts on another text. */
  load(text: string): this {
    const { length } = text;
    if (this.codes.length <= length) this.codes = new Uint8Array(2 * length);
    const { codes } = this;
    const isAscii =
      length > LONG_TEXT && new TextEncoder().encodeInto(text, codes.subarray(0, length)).read === length;
    if (!isAscii) for (let k = 0; k < length; k++) codes[k] = Math.min(text.charCodeAt(k), 255);
    codes[length] = 0;
    this.text = text;
    this.at = 0;
    return this;
  }

  /** Moves past spaces and tabs, and gives the code of the next character; 0 at the end. */
  skipSpaces(): number {
    let code = this.codes[this.at];
    while (code === 32 || code === 9) code = this.codes[++this.at];
    return code;
  }

  /** The whole number of up to nine digits that comes next, or −1. Any further digit stays unread. */
  nextIndex(): number {
    const { codes, at: start } = this;
    let at = start;
    let value = 0;
    for (let digit = codes[at] - ZERO; digit >>> 0 <= 9 && at < start + 9; digit = codes[++at] - ZERO)
      value = (10 * value + digit) | 0;
    this.at = at;
    return at > start ? value : -1;
  }

  /** The nearest double of the decimal that comes next. NaN if none does, or if doubles cannot hold it. */
  next(): number {
    const { codes } = this;
    const start = this.at;
    let at = start;
    let code = codes[at];
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = codes[++at];
    const first = at;
    let high = 0;
    let low = 0;
    let digits = 0;
    let point = -1;
    for (; ; code = codes[++at]) {
      const digit = code - ZERO;
      if (digit >>> 0 <= 9) {
        if (high < FULL) high = (10 * high + digit) | 0;
        else {
          low = 10 * low + digit;
          digits++;
        }
      } else if (code === POINT && point < 0) point = at;
      else break;
    }
    if (at === first + (point < 0 ? 0 : 1)) return NaN;
    let exponent = point < 0 ? 0 : point + 1 - at;
    if ((code | 32) === LOWER_E) {
      code = codes[++at];
      const direction = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) code = codes[++at];
      if (!(code >= ZERO && code <= ZERO + 9)) return NaN;
      let given = 0;
      for (; code >= ZERO && code <= ZERO + 9; code = codes[++at]) given = 10 * given + code - ZERO;
      exponent += direction * given;
    }
    this.at = at;
    if (exponent === 0 && digits === 0) return sign * high;
    const quick =
      digits <= MORE_DIGITS && Math.abs(exponent) < POWERS.length
        ? sign * nearest(high, low, digits, exponent)
        : NaN;
    if (!Number.isNaN(quick)) return quick;
    const value = Number(this.text.slice(start, at));
    return Number.isFinite(value) && (value !== 0 || high === 0) ? value : NaN;
  }
}
