import { plotNewtonPolygon, plotRootSets, plotRoots } from "@rootsmith/plot";
import {
  partialFractions,
  roots,
  stability,
  RootsmithError,
  type PolynomialInput,
  type PartialFractionsOptions,
  type PartialFractionsResult,
  type RootsOptions,
  type RootsResult,
} from "rootsmith";
import {
  partialFractionsCsv,
  partialFractionsReport,
  requestOf,
  rootSetsOf,
  rootsCsv,
  rootsReport,
  rootsShortfall,
  toleranceOf,
  placesInWords,
  shownCounts,
  variableOf,
} from "rootsmith/internal";
import type { Form } from "../form.ts";
import { PICTURE_MILLISECONDS, once, type Task } from "./task.ts";

/** Roots near an edge need exact arithmetic, which a large problem may not wait for. */
const COUNT_MILLISECONDS = 1500;

/** How many roots lie on each side of the unit circle, and of the imaginary axis. */
function placesOf(polynomial: PolynomialInput, result: RootsResult): string[] {
  return (["discrete", "continuous"] as const).flatMap((time) => {
    try {
      const counts =
        shownCounts(result, time) ?? stability(polynomial, { time, timeLimit: COUNT_MILLISECONDS }).counts;
      return result.degree > 0 ? [`As the coefficients stand: ${placesInWords(counts, time)}.`] : [];
    } catch (error) {
      if (error instanceof RootsmithError) return [];
      throw error;
    }
  });
}

function withInfinity(end: string): string | number {
  if (!/^[-+−]?(?:inf|infinity|∞)$/i.test(end)) return end;
  return /^[-−]/.test(end) ? -Infinity : Infinity;
}

export async function rootsTask(form: Form): Promise<Task<RootsResult>> {
  const [file] = await form.polynomials();
  const { polynomial } = file;
  const asked = {
    ...form.uncertainty(),
    digits: form.number("digits"),
    real: form.ticked("real"),
    within: form.list("within", 2)?.map(withInfinity) as [string, string] | undefined,
    certify: true,
  };
  const request = requestOf(asked, file);
  return {
    solve: (settings) =>
      roots(polynomial, { ...settings, ...asked, tolerance: request.tolerance } as RootsOptions),
    present: (result) => ({
      report: [...rootsReport(result, { ...request, modulus: true }), ...placesOf(polynomial, result)],
      shortfall: rootsShortfall(result, request),
      csv: () => rootsCsv(result),
      draw: (options, plot) =>
        plot === "newton"
          ? plotNewtonPolygon(polynomial, { ...options, roots: result.roots })
          : plotRoots(result, options),
    }),
    compared: { call: "roots", inputs: [polynomial] },
  };
}

export async function partialFractionsTask(form: Form): Promise<Task<PartialFractionsResult>> {
  const [{ polynomial: numerator }, denominator] = await form.polynomials();
  const asked = form.uncertainty();
  const tolerance = toleranceOf(asked, denominator);
  const zeros = once(() => rootSetsOf([["zero", numerator]], PICTURE_MILLISECONDS));
  return {
    solve: (settings) =>
      partialFractions(numerator, denominator.polynomial, {
        ...settings,
        ...asked,
        tolerance,
      } as PartialFractionsOptions),
    present: (result) => {
      // A pole's terms come by rising power, so the last one has its multiplicity.
      const poles = result.terms
        .filter((_, k) => (result.terms.at(k + 1)?.power ?? 1) === 1)
        .map(({ pole, power }) => ({ ...pole, multiplicity: power }));
      return {
        report: partialFractionsReport(result, variableOf([numerator, denominator.polynomial])),
        csv: () => partialFractionsCsv(result),
        draw: (options) =>
          plotRootSets([{ label: "pole", roots: poles }, ...zeros()], {
            ...options,
            title: "Poles and zeros",
          }),
      };
    },
    compared: { call: "partialFractions", inputs: [] },
  };
}
