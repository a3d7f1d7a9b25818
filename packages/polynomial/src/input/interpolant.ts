import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import { hasFullDegree, hermiteToMonomials, leadsWithComplex } from "../exact/hermite.ts";
import type { CheckTime } from "../exact/integer.ts";
import { sparseTerms } from "../exact/sparse.ts";
import type { CheckedPolynomial, HermiteBasis } from "../types.ts";
import { areReal, converted, inBasis, isZero, readValues } from "./bases.ts";
import type { Fields } from "./forms.ts";

/** The most values and derivatives, in all. */
const MOST_DATA = 1001;

/** Checks `{ nodes, values }` for Lagrange's form, or `{ nodes, taylor }` for Hermite's. @internal */
export function readInterpolationData(
  data: unknown,
  form: "lagrange" | "hermite",
  checkTime: CheckTime,
): HermiteBasis {
  const key = form === "lagrange" ? "values" : "taylor";
  if (typeof data !== "object" || data === null || Object.keys(data).sort().join() !== `nodes,${key}`)
    throw invalid(`Expected { nodes, ${key} } for ${form}, but found ${describeValue(data)}.`);
  const nodes = readValues((data as Fields).nodes, `${form}.nodes`, checkTime);
  const given = (data as Fields)[key];
  if (!isList(given) || given.length !== nodes.length)
    throw invalid(
      `${form}.${key} needs one entry for each of the ${nodes.length} nodes, but is ${describeValue(given)}.`,
    );
  const count = Array.from(given).reduce<number>(
    (sum, row) => sum + (form === "hermite" && isList(row) ? row.length : 1),
    0,
  );
  if (count > MOST_DATA)
    throw new RootsmithError(
      "limit-exceeded",
      `${form} has ${count} data; the limit is ${MOST_DATA}. Use Chebyshev coefficients.`,
    );
  const taylor =
    form === "lagrange"
      ? readValues(given, "lagrange.values", checkTime).map((value) => [value])
      : Array.from(given, (row, i) => readValues(row, `hermite.taylor[${i}]`, checkTime));
  const seen = new Map<string, number>();
  nodes.forEach(({ re, im }, k) => {
    const name = [re.numerator, re.denominator, im.numerator, im.denominator]
      .map((n) => n.toString(16))
      .join();
    const earlier = seen.get(name);
    if (earlier !== undefined)
      throw invalid(
        `${form}.nodes[${k}] repeats nodes[${earlier}]. List each node once; derivatives go into { hermite: { nodes, taylor } }.`,
      );
    seen.set(name, k);
  });
  if (taylor.flat().every(isZero)) throw invalid(`All the data of ${form} are 0, so every number is a root.`);
  return { kind: "hermite", nodes, taylor };
}

/** Reads the polynomial of least degree with the given values, or Taylor coefficients, at distinct nodes. */
export function readInterpolant(
  data: unknown,
  form: "lagrange" | "hermite",
  checkTime: CheckTime,
): CheckedPolynomial {
  const basis = readInterpolationData(data, form, checkTime);
  const values = basis.taylor.flat();
  const convert = (): CheckedPolynomial => {
    const p = hermiteToMonomials(basis, checkTime);
    return converted({ terms: sparseTerms(p), denominator: p.denominator }, checkTime);
  };
  // Complex nodes may yet give real coefficients. Unless the leading one rules that out, only the powers can tell.
  const real = areReal([...basis.nodes, ...values]);
  if (hasFullDegree(basis, checkTime) && (real || leadsWithComplex(basis, checkTime)))
    return inBasis(basis, values.length - 1, real, convert);
  const powers = convert();
  return inBasis(basis, powers.degree, powers.real, () => powers);
}
