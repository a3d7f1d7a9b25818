// The square-free decomposition of integer polynomials against FLINT.
import { bestSeconds, formatRatio, formatSeconds, loadPackage, packageUrl, printTable } from "../measure.mjs";
import { runPython } from "../peers.mjs";

const { integerPolynomial, multiplyExact, readPolynomial, squareFreeFactors } = await import(
  packageUrl("polynomial")
);
const { seededRandom } = await loadPackage("strategy");

function cases() {
  const random = seededRandom(1);
  const integer = (digits) =>
    BigInt(Array.from({ length: digits }, () => 1 + Math.floor(9 * random())).join(""));
  const dense = (degree, digits) =>
    integerPolynomial(Array.from({ length: degree + 1 }, () => integer(digits)));
  const square = (p) => multiplyExact(p, p);
  const formula = (text) => readPolynomial(text).exact();
  return {
    "(x−1)⁴⁰(x−2)³⁰(x−3)²⁰(x−4)¹⁰": formula("(x-1)^40 (x-2)^30 (x-3)^20 (x-4)^10"),
    "twenty roots of multiplicity 32": formula(
      Array.from({ length: 20 }, (_, k) => `(x-${k + 1})^32`).join(""),
    ),
    "degree 1000, 9 digits, square-free": dense(1000, 9),
    "degree 1000, 1000 digits, square-free": dense(1000, 1000),
    "degree 1000, 1000 digits, one double root": multiplyExact(dense(998, 1000), square(dense(1, 3))),
    "degree 1000, 1000 digits, a square": square(dense(500, 500)),
  };
}

export function run() {
  const entries = Object.entries(cases());
  const peers = runPython(
    "square_free.py",
    entries.map(([, p]) => p.re.map((c) => c.toString(16))),
  );
  const rows = entries.map(([name, p], k) => {
    const shape = squareFreeFactors(p)
      .map(({ factor, multiplicity }) => `${factor.degree}^${multiplicity}`)
      .join(" ");
    if (shape !== peers[k].shape) throw new Error(`${name}: we find ${shape}, FLINT ${peers[k].shape}`);
    const seconds = bestSeconds(() => squareFreeFactors(p), { rounds: 3 });
    return {
      polynomial: name,
      rootsmith: formatSeconds(seconds),
      FLINT: formatSeconds(peers[k].seconds),
      speed: formatRatio(peers[k].seconds / seconds),
    };
  });
  printTable("Square-free decomposition (speed is FLINT's time over ours)", rows);
}
