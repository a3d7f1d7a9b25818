import { plotRootSets, type LabelledRoots } from "@rootsmith/plot";
import {
  gcd,
  nearestSingular,
  type GcdOptions,
  type GcdResult,
  type NearestSingularOptions,
  type NearestSingularResult,
} from "rootsmith";
import {
  gcdCsv,
  gcdReport,
  gcdRootSets,
  needOneVariable,
  notConverged,
  rootSetsOf,
  singularCsv,
  singularReport,
} from "rootsmith/internal";
import type { Form } from "../form.ts";
import { PICTURE_MILLISECONDS, once, type Answer, type Task } from "./task.ts";

function overlay(findSets: () => LabelledRoots[]): Answer["draw"] {
  const sets = once(findSets);
  return (options) => plotRootSets(sets(), options);
}

export async function gcdTask(form: Form): Promise<Task<GcdResult>> {
  const polynomials = (await form.polynomials()).map(({ polynomial }) => polynomial);
  const asked = {
    degree: form.number("degree"),
    tolerance: form.number("tolerance"),
    field: form.text("field"),
    monic: form.ticked("monic"),
    certify: form.ticked("certify"),
    normalize: "monic",
  };
  return {
    solve: (settings) => gcd(polynomials, { ...settings, ...asked } as GcdOptions),
    present: (result) => ({
      report: gcdReport(result),
      shortfall: notConverged(result),
      csv: () => gcdCsv(result),
      draw: overlay(() => gcdRootSets(polynomials, result, PICTURE_MILLISECONDS)),
    }),
    compared: { call: "gcd", inputs: [polynomials] },
  };
}

export async function singularTask(form: Form): Promise<Task<NearestSingularResult>> {
  const [{ polynomial }] = await form.polynomials();
  const asked = {
    multiplicity: form.number("multiplicity") ?? 2,
    field: form.text("field"),
    monic: form.ticked("monic"),
  };
  return {
    solve: (settings) => nearestSingular(polynomial, { ...settings, ...asked } as NearestSingularOptions),
    present: (result) => ({
      report: singularReport(result, asked.multiplicity),
      shortfall: notConverged(result),
      csv: () => singularCsv(result),
      draw: overlay(() => {
        needOneVariable(result.nearest);
        return rootSetsOf(
          [
            ["as given", polynomial],
            ["nearest singular", result.nearest],
          ],
          PICTURE_MILLISECONDS,
        );
      }),
    }),
    compared: { call: "nearestSingular", inputs: [[polynomial]] },
  };
}
