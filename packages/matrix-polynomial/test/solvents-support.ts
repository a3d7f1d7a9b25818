import * as la from "@rootsmith/core-linalg";
import data from "./cases/solvents.json";

export const ofKind = (...kinds) => data.cases.filter((c) => kinds.includes(c.problem)).map((c) => [c.id, c]);
export const named = (id) => data.cases.find((c) => c.id === id);
export const matrix = (rows) =>
  la.fromRows(rows.map((row) => row.map((z) => (Array.isArray(z) ? { re: z[0], im: z[1] } : z))));
export const gap = (found, wanted) => la.norm(la.subtract(found, wanted)) / la.norm(wanted);
export const errorOf = (solvent, rows) => gap(matrix(solvent.matrix), matrix(rows));
