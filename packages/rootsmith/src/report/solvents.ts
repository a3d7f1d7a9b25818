// The result of solvents as tables for people, and as CSV.
import type { CsvCell } from "@rootsmith/formats";
import type { Complex } from "@rootsmith/polynomial";
import type { SolventsResult } from "@rootsmith/matrix-polynomial";
import { printComplex } from "./polyeig.ts";
import { counted, tableOf, type Report } from "./report.ts";

const asComplex = (z: number | Complex): Complex => (typeof z === "number" ? { re: z, im: 0 } : z);

/** Each solvent with its eigenvalues and residual, and then the status. */
export function solventsReport({ solvents, side, status, vandermondeCondition }: SolventsResult): Report {
  const parts = solvents.flatMap(({ matrix, eigenvalues, residual }, k) => {
    const columns = [{ title: "row" }, ...matrix.map((_, j) => ({ title: String(j + 1) }))];
    const rows = matrix.map((row, i) => [String(i + 1), ...row.map((z) => printComplex(asComplex(z)))]);
    const heading = `Solvent ${k + 1}, relative residual ${residual === 0 ? "0" : residual.toExponential(1)}`;
    return [
      heading,
      ...tableOf(columns, rows),
      `Eigenvalues: ${eigenvalues.map(printComplex).join(", ")}`,
      "",
    ];
  });
  const condition =
    vandermondeCondition === undefined
      ? ""
      : ` The block Vandermonde matrix has condition ${vandermondeCondition.toExponential(1)}.`;
  return [...parts, `${counted(solvents.length, `${side} solvent`)} listed. Status: ${status}.${condition}`];
}

/** A header, and a row to each entry of each solvent, counted from 1. */
export function solventsCsv({ solvents }: SolventsResult): CsvCell[][] {
  const entries = solvents.flatMap(({ matrix }, k) =>
    matrix.flatMap((row, i) => row.map(asComplex).map(({ re, im }, j) => [k + 1, i + 1, j + 1, re, im])),
  );
  return [["solvent", "row", "column", "re", "im"], ...entries];
}

export const solventsShortfall = ({ status, reason }: SolventsResult): string | undefined =>
  status === "ok" ? undefined : `${status}: ${reason ?? "No whole answer."}`;
