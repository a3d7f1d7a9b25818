import { readFileSync } from "node:fs";

export const CASES = JSON.parse(readFileSync(new URL("cases/multiple-roots.json", import.meta.url), "utf8"));

export const expectedOf = ({ expected }) =>
  expected.roots.map(([re, im], i) => ({ re, im, multiplicity: expected.multiplicities[i] }));

export const expectedFrom = (roots, denominator = 1) =>
  roots.map(([x, y, multiplicity]) => ({ re: x / denominator, im: y / denominator, multiplicity }));
