import { plotRootLocus, plotRootSets } from "@rootsmith/plot";
import {
  margins,
  rootLocus,
  stability,
  type MarginsOptions,
  type MarginsResult,
  type RootLocusOptions,
  type RootLocusResult,
  type StabilityOptions,
  type StabilityResult,
} from "rootsmith";
import {
  locusCsv,
  locusReport,
  marginsCsv,
  marginsReport,
  rootSetsOf,
  stabilityCsv,
  stabilityReport,
  stabilityShortfall,
  variableOf,
} from "rootsmith/internal";
import type { Form } from "../form.ts";
import { PICTURE_MILLISECONDS, once, type Task } from "./task.ts";

export async function stabilityTask(form: Form): Promise<Task<StabilityResult>> {
  const [{ polynomial }] = await form.polynomials();
  const asked = {
    time: form.text("time") ?? "continuous",
    tolerance: form.number("tolerance"),
  } as StabilityOptions;
  const sets = once(() => rootSetsOf([["root", polynomial]], PICTURE_MILLISECONDS));
  return {
    solve: (settings) => stability(polynomial, { ...settings, ...asked } as StabilityOptions),
    present: (result) => ({
      report: stabilityReport(result, asked, variableOf([polynomial], asked.time === "discrete" ? "z" : "s")),
      shortfall: stabilityShortfall(result),
      csv: () => stabilityCsv(result),
      draw: (options) => plotRootSets(sets(), options),
    }),
    compared: { call: "stability", inputs: [] },
  };
}

export async function marginsTask(form: Form): Promise<Task<MarginsResult>> {
  const [numerator, denominator] = (await form.polynomials()).map(({ polynomial }) => polynomial);
  const sampleTime = form.number("sample-time");
  const sets = once(() =>
    rootSetsOf(
      [
        ["pole", denominator],
        ["zero", numerator],
      ],
      PICTURE_MILLISECONDS,
    ),
  );
  return {
    solve: (settings) => margins(numerator, denominator, { ...settings, sampleTime } as MarginsOptions),
    present: (result) => ({
      report: marginsReport(result),
      csv: () => marginsCsv(result),
      draw: (options) => plotRootSets(sets(), { ...options, title: "Poles and zeros of the open loop" }),
    }),
    compared: { call: "margins", inputs: [] },
  };
}

export async function locusTask(form: Form): Promise<Task<RootLocusResult>> {
  const [numerator, denominator] = (await form.polynomials()).map(({ polynomial }) => polynomial);
  const asked = { gain: form.list("gain", 2) ?? [0, 100], count: form.number("count") };
  return {
    solve: (settings) =>
      rootLocus(numerator, denominator, { ...settings, ...asked } as unknown as RootLocusOptions),
    present: (result) => ({
      report: locusReport(result),
      csv: () => locusCsv(result),
      draw: (options) => plotRootLocus(result, options),
    }),
    compared: { call: "rootLocus", inputs: [] },
  };
}
