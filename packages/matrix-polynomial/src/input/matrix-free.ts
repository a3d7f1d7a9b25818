import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid, unknownName } from "@rootsmith/strategy/internal";
import type { CheckedMatrixPolynomial } from "../problem.ts";
import type { MatrixFreeInput } from "./forms.ts";

const FIELDS = ["size", "degree", "multiply", "factor"];

/** Whether the input means to give callbacks in place of coefficients. */
export function isMatrixFree(input: unknown): input is Record<string, unknown> {
  return typeof input === "object" && input !== null && ("multiply" in input || "factor" in input);
}

function noCoefficients(): never {
  throw new RootsmithError(
    "unsuitable-method",
    "This method needs the coefficients themselves. Matrix-free input takes a sparse solver of polyeig, with near and count.",
  );
}

/** Checks the fields of matrix-free input. What the callbacks return is checked as they are called. */
export function readMatrixFree(fields: Record<string, unknown>): CheckedMatrixPolynomial {
  const stray = Object.keys(fields).find((key) => !FIELDS.includes(key));
  if (stray !== undefined) throw unknownName("field of matrix-free input", stray, FIELDS);
  for (const [name, value] of Object.entries({ size: fields.size, degree: fields.degree })) {
    if (typeof value !== "number" || !Number.isInteger(value) || value < 1)
      throw invalid(
        `The ${name} of matrix-free input must be a whole number, 1 or more, not ${describeValue(value)}.`,
      );
  }
  for (const name of fields.factor === undefined ? ["multiply"] : ["multiply", "factor"]) {
    if (typeof fields[name] !== "function")
      throw invalid(`The field ${name} must be a function, not ${describeValue(fields[name])}.`);
  }
  const callbacks = fields as unknown as MatrixFreeInput;
  return {
    size: callbacks.size,
    degree: callbacks.degree,
    basis: "monomial",
    callbacks,
    get coefficients() {
      return noCoefficients();
    },
    dense: noCoefficients,
  };
}
