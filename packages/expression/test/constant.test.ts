import { readFileSync } from "node:fs";
import { encloseConstant, parseFormula } from "@rootsmith/expression";
import { bigDiscAt, bigDiscsDisjoint, bigFromDecimal, bigMagnitude, bigModulus } from "@rootsmith/interval";
import { expect, it } from "vitest";

const { values } = JSON.parse(readFileSync(new URL("cases/constants.json", import.meta.url), "utf8"));
const enclose = (text, bits) => encloseConstant(parseFormula(text).tree, bits);

it.each([100, 171, 250])("encloses every function's value tightly at %i bits", (bits) => {
  for (const [text, [re, im]] of Object.entries(values)) {
    const disc = enclose(text, bits);
    const truth = bigDiscAt(bigFromDecimal(re, 320), bigFromDecimal(im, 320));
    expect(bigDiscsDisjoint(disc, truth), text).toBe(false);
    const lost = text.includes("1+1e-20") ? 70 : 16;
    expect(bigMagnitude(disc.radius) - bigMagnitude(bigModulus(truth, "up")), text).toBeLessThan(lost - bits);
    expect(disc.real, text).toBe(Number(im) === 0);
  }
});

it("keeps exact values exact", () => {
  for (const text of ["sqrt(4)", "6/3", "sin(0)", "exp(0)", "log(1)", "acos(1)", "(-2)^(6/3)"])
    expect(enclose(text, 64).radius.mantissa, text).toBe(0n);
});

it("gives no enclosure at a singularity", () => {
  for (const text of ["1/0", "tan(pi/2)", "log(sin(pi))", "exp(exp(100))"])
    expect(enclose(text, 200), text).toBeUndefined();
});
