// Usage: node tools/check-mpsolve.mjs FOLDER
// Solves every .pol file of the folder as exact, and requires 30 digits in common with MPSolve.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadPackage, printTable } from "./bench/measure.mjs";
import { digitsAgreeing, runMpsolve, exactPolText } from "./bench/mpsolve.mjs";

const DIGITS = 30;
const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: node tools/check-mpsolve.mjs FOLDER");
  process.exit(2);
}
const { roots } = await loadPackage("rootsmith");
const { readPolynomialFile } = await loadPackage("formats");

const rows = readdirSync(folder)
  .filter((name) => name.endsWith(".pol"))
  .map((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    const ours = roots(readPolynomialFile(text, { name }).polynomial, { exact: true, digits: DIGITS + 2 });
    const theirs = runMpsolve(exactPolText(text), ["-as", "-Ga", `-o${DIGITS + 10}`]);
    const digits = Math.floor(digitsAgreeing(ours.roots, theirs.roots, DIGITS + 10));
    const agrees = digits >= DIGITS && ours.certificate === "given";
    return { file: name, degree: ours.degree, certificate: ours.certificate, digits, agrees };
  });
printTable("Digits in common with MPSolve", rows);
const failed = rows.filter((row) => !row.agrees).length;
console.log(`\n${rows.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
