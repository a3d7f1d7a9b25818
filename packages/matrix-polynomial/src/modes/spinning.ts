import { createContext } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import type { MatrixInput } from "../input/forms.ts";
import { readMatrixPolynomial } from "../input/read.ts";
import { sparseCoefficients } from "../sparse/operator.ts";
import { readModeProblem, type Structure } from "./modes.ts";

/** The structure at each speed Ω, with the damping C + ΩG. */
export function spinning(
  structure: Structure,
  gyroscopic: MatrixInput,
  speeds: readonly number[],
): Structure[] {
  const context = createContext();
  const [, damping] = sparseCoefficients(readModeProblem(structure, "The structure", {}, context).polynomial);
  const [turning] = sparseCoefficients(
    readMatrixPolynomial({ ascending: [gyroscopic, gyroscopic] }, context),
  );
  const { size } = damping;
  if (turning.size !== size || turning.im)
    throw invalid(`The gyroscopic matrix must be real, and of size ${size} as the mass is.`);
  const rows = Int32Array.from([...damping.row, ...turning.row]),
    columns = new Int32Array(rows.length);
  for (let j = 0; j < size; j++) {
    columns.fill(j, damping.start[j], damping.start[j + 1]);
    columns.fill(j, damping.row.length + turning.start[j], damping.row.length + turning.start[j + 1]);
  }
  return speeds.map((speed) => {
    const values = Float64Array.from([...damping.re, ...turning.re.map((x) => speed * x)]);
    return { ...structure, damping: { size, rows, columns, values } };
  });
}
