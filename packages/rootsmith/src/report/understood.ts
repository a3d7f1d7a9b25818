// What was read, in one line, so that a misreading is seen at a glance.
import type { MatrixData, MatrixPolynomialData, PolynomialFile } from "@rootsmith/formats";
import { ratioToDouble } from "@rootsmith/interval/internal";
import type { PolynomialInput } from "@rootsmith/polynomial";
import { readWithConstants } from "@rootsmith/polynomial/internal";
import { createContext, RootsmithError } from "@rootsmith/strategy";
import { isList } from "@rootsmith/strategy/internal";
import { shortNumber } from "./report.ts";
import { variableOf } from "./variable.ts";

/** So many terms are shown at each end. */
const END_TERMS = 2;
const LONGEST_TEXT = 60;
/** A formula that takes longer to multiply out is shown as it was typed. */
const EXPANSION_MILLISECONDS = 100;

const cut = (text: string, most = LONGEST_TEXT): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

function coefficientText(value: unknown): string {
  const parts = isList(value)
    ? Array.from(value)
    : typeof value === "object" && value
      ? [(value as { re: unknown }).re, (value as { im: unknown }).im]
      : [value, 0];
  const [re, im] = parts.map((part) => {
    const text = String(part).trim();
    return Number(text) && Number.isFinite(Number(text))
      ? shortNumber(Number(text))
      : /^[-+0.]*(?:e.*)?$/i.test(text)
        ? "0"
        : cut(text, 24);
  });
  if (im !== "0") return `(${re} + ${im}i)`.replace("+ -", "- ");
  return /^-?[\d.]+(?:e[-+]?\d+)?$/i.test(re) ? re : `(${re})`;
}

/** `at` gives the coefficient of each power up to `highest`, which may be zero. */
export function termsInWords(highest: number, at: (power: number) => unknown, variable: string): string {
  const nonzero = (from: number, step: number): number[] => {
    const powers: number[] = [];
    for (let k = from; k >= 0 && k <= highest && powers.length <= END_TERMS; k += step)
      if (coefficientText(at(k)) !== "0") powers.push(k);
    return powers;
  };
  const [first, last] = [nonzero(highest, -1), nonzero(0, 1).reverse()];
  const all = [...new Set([...first, ...last])];
  const term = (k: number): string => {
    const power = k === 0 ? "" : k === 1 ? variable : `${variable}^${k}`;
    return power && /^-?1$/.test(coefficientText(at(k)))
      ? coefficientText(at(k)).slice(0, -1) + power
      : `${coefficientText(at(k))} ${power}`.trim();
  };
  const terms =
    all.length > 2 * END_TERMS + 1
      ? [...all.slice(0, END_TERMS).map(term), "…", ...all.slice(-END_TERMS).map(term)]
      : all.map(term);
  return all.length === 0 ? "zero" : `degree ${all[0]}: ${terms.join(" + ").replaceAll(" + -", " - ")}`;
}

function polynomialInWords(input: PolynomialInput): string {
  if (typeof input === "object" && ("ascending" in input || "descending" in input)) {
    const list: ArrayLike<unknown> = "ascending" in input ? input.ascending : input.descending;
    return termsInWords(list.length - 1, (k) => list["ascending" in input ? k : list.length - 1 - k], "x");
  }
  const asTyped =
    typeof input === "string"
      ? `the formula ${cut(input.trim())}`
      : `the form { ${Object.keys(input).join(", ")} }`;
  const context = createContext({ timeLimit: EXPANSION_MILLISECONDS });
  try {
    const p = readWithConstants(input, () => {
      context.checkTime();
    });
    if (p.basis) return `degree ${p.degree}, in ${asTyped}`;
    const { re, im, denominator } = p.exact();
    const part = (c = 0n): number | string => (c === 0n ? 0 : ratioToDouble(c, denominator) || "tiny");
    return termsInWords(p.degree, (k) => [part(re[k]), part(im?.[k])], variableOf([input]));
  } catch (error) {
    if (error instanceof RootsmithError) return asTyped;
    throw error;
  }
}

function sizeOf(matrix: MatrixData): string {
  if (Array.isArray(matrix)) return `${matrix.length} × ${matrix[0].length}`;
  return `${matrix.size} × ${matrix.size}, sparse with ${("entries" in matrix ? matrix.entries : matrix.values).length} entries`;
}

/** The line for what a reader returned, once a call has accepted it. `place` names a file or a field. */
export function understood(
  value: PolynomialFile | MatrixData | MatrixPolynomialData,
  place?: string,
): string {
  const start = `Read ${place === undefined ? "" : `${place} `}as`;
  if ("polynomial" in value) return `${start} ${polynomialInWords(value.polynomial)}.`;
  if (Array.isArray(value) || "size" in value) return `${start} a matrix of ${sizeOf(value)}.`;
  const matrices = "mass" in value ? Object.values(value) : Object.values(value)[0];
  return `${start} ${matrices.length} matrices of ${sizeOf(matrices[0])}.`;
}
