import { plotNewtonPolygon, plotRootSets, plotRoots } from "@rootsmith/plot";
import {
  partialFractions,
  roots,
  type PartialFractionsOptions,
  type PartialFractionsResult,
  type RootsOptions,
  type RootsResult,
} from "rootsmith";
import type { Form } from "../form.ts";
import {
  partialFractionsCsv,
  partialFractionsReport,
  requestOf,
  rootSetsOf,
  rootsCsv,
  rootsReport,
  rootsShortfall,
  toleranceOf,
} from "rootsmith/internal";
import { PICTURE_MILLISECONDS, once, type Task } from "./task.ts";

export async function rootsTask(form: Form): Promise<Task<RootsResult>> {
  const [file] = await form.polynomials();
  const { polynomial } = file;
  const asked = {
    ...form.uncertainty(),
    digits: form.number("digits"),
    real: form.ticked("real"),
    within: form.list("within", 2) as [string, string] | undefined,
    certify: true,
  };
  const request = requestOf(asked, file);
  return {
    solve: (settings) =>
      roots(polynomial, { ...settings, ...asked, tolerance: request.tolerance } as RootsOptions),
    present: (result) => ({
      report: rootsReport(result, request),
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
        report: partialFractionsReport(result),
        csv: () => partialFractionsCsv(result),
        draw: (options) =>
          plotRootSets([{ label: "pole", roots: poles }, ...zeros()], {
            ...options,
            title: "Poles and zeros",
          }),
      };
    },
  };
}
