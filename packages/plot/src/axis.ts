import * as Plot from "@observablehq/plot";
import type { Span } from "./view.ts";

/** `"log"`: the span holds log₁₀ of the values. `"whole"`: only whole numbers get a tick. */
export interface Axis {
  readonly label: string;
  readonly kind?: "log" | "whole";
}

/** A span this many times narrower than its distance from 0 is labelled by differences. */
const NARROW = 1e4;

export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

export function formatPower(exponent: number): string {
  if (!Number.isInteger(exponent))
    return Math.abs(exponent) < 300 ? formatNumber(10 ** exponent, 3) : `10^${formatNumber(exponent)}`;
  return `10${formatNumber(exponent, 12).replace(/./g, (c) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵉ·"["0123456789−e.".indexOf(c)])}`;
}

/** The axis and its grid lines. */
export function axisMarks(
  name: "x" | "y",
  { label, kind }: Axis,
  [low, high]: Span,
  pixels: number,
): Plot.Markish[] {
  const grain = 10 ** Math.ceil(Math.log10(high - low));
  const offset =
    !kind && Math.abs(low) > NARROW * (high - low) ? Math.round((low + high) / 2 / grain) * grain : 0;
  const count = Math.max(2, pixels / (name === "x" ? 90 : 60));
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const round = unit * ([1, 2, 5].find((factor) => 1.4 * factor * unit >= rough) ?? 10);
  const step = kind === "whole" || (kind === "log" && high - low >= 2) ? Math.max(1, round) : round;
  const first = Math.ceil((low - offset) / step);
  const shifts = Array.from(
    { length: Math.floor((high - offset) / step) - first + 1 },
    (_, i) => (first + i) * step,
  );
  const ticks = shifts.map((shift) => offset + shift);
  const tickFormat = (_: unknown, i: number): string =>
    kind === "log" ? formatPower(shifts[i]) : formatNumber(shifts[i], 7);
  const shown =
    offset === 0 ? label : `${label} ${offset > 0 ? "−" : "+"} ${formatNumber(Math.abs(offset), 15)}`;
  const options = {
    tickFormat,
    label: shown,
    labelAnchor: "center",
    labelArrow: "none",
    tickSize: 4,
  } as const;
  return name === "x"
    ? [Plot.gridX(ticks), Plot.axisX(ticks, options)]
    : [Plot.gridY(ticks), Plot.axisY(ticks, options)];
}
