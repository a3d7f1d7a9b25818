// The result of partialFractions for people and for spreadsheets.
import type { CsvCell } from "@rootsmith/formats";
import type { PartialFractionsResult } from "@rootsmith/roots";
import { counted, tableOf, type Report } from "./report.ts";

const TITLES = ["pole re", "pole im", "power", "residue re", "residue im"];

function rowsOf({ terms }: PartialFractionsResult): string[][] {
  return terms.map(({ pole, power, residue }) =>
    [pole.re, pole.im, power, residue.re, residue.im].map(String),
  );
}

function quotientOf({ quotient, direct }: PartialFractionsResult): { re: number; im: number }[] {
  return (direct ?? quotient.ascending).map((c) => (typeof c === "number" ? { re: c, im: 0 } : c));
}

export function partialFractionsReport(result: PartialFractionsResult, variable: string): Report {
  const quotient = quotientOf(result).map(({ re, im }) =>
    im === 0 ? String(re) : `${re}${im < 0 ? "" : "+"}${im}i`,
  );
  const taken = {
    exact: "as exact",
    enclosed: "with its constants at their true values",
    rounded: "as rounded to double precision",
    tolerance: "with a tolerance",
  }[result.takenAs];
  return [
    `${counted(result.terms.length, "term")} residue/(${result.direct ? `1 - pole/${variable}` : `${variable} - pole`})^power.`,
    ...tableOf(TITLES, rowsOf(result)),
    `${result.direct ? `Direct terms, in 1, 1/${variable}, …` : "Quotient, constant term first"}: ${quotient.join(", ") || "none"}`,
    `The denominator was taken ${taken}.`,
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ];
}

/** A row without a pole is a coefficient of the quotient, times x^power, or a direct term, over z^power. */
export const partialFractionsCsv = (result: PartialFractionsResult): CsvCell[][] => [
  ["pole_re", "pole_im", "power", "re", "im"],
  ...rowsOf(result),
  ...quotientOf(result).map(({ re, im }, power) => ["", "", String(power), String(re), String(im)]),
];
