import { readCurve } from "@rootsmith/formats/internal";
import { plotCurves, plotZeros } from "@rootsmith/plot";
import {
  intersect,
  zeros,
  type IntersectOptions,
  type IntersectResult,
  type PlaneFunctionInput,
  type ZerosOptions,
  type ZerosResult,
} from "rootsmith";
import {
  intersectCsv,
  intersectReport,
  intersectShortfall,
  regionOf,
  zerosCsv,
  zerosReport,
} from "rootsmith/internal";
import type { Form } from "../form.ts";
import type { Task } from "./task.ts";

const DEFAULT_BOX = ["-2", "2", "-2", "2"];

export async function zerosTask(form: Form): Promise<Task<ZerosResult>> {
  const [{ polynomial }] = await form.polynomials();
  const request = {
    radius: form.text("radius"),
    center: form.text("center"),
    within: form.list("within", 2) as [string, string] | undefined,
  };
  const region = regionOf(request);
  return {
    solve: (settings) => zeros(polynomial, { ...settings, ...region } as ZerosOptions),
    present: (result) => ({
      report: zerosReport(result, request),
      csv: () => zerosCsv(result),
      draw: (options) => plotZeros(polynomial, result, { ...options, ...region }),
    }),
    compared: { call: "zeros", inputs: [polynomial] },
  };
}

export async function intersectTask(form: Form): Promise<Task<IntersectResult>> {
  const [f, g] = (await form.polynomials(readCurve)).map(
    ({ polynomial }) => polynomial as PlaneFunctionInput,
  );
  const ends = form.list("box", 4) ?? DEFAULT_BOX;
  const [left, right, bottom, top] = form.numbers("box", 4) ?? DEFAULT_BOX.map(Number);
  const asked = {
    box: [ends.slice(0, 2), ends.slice(2)],
    variables: form.list("variables", 2),
    maxCells: form.number("max-cells"),
  };
  return {
    solve: (settings) => intersect(f, g, { ...settings, ...asked } as unknown as IntersectOptions),
    present: (result) => ({
      report: intersectReport(result),
      shortfall: intersectShortfall(result),
      csv: () => intersectCsv(result),
      draw: (options) =>
        plotCurves(f, g, result, {
          ...options,
          box: [
            [left, right],
            [bottom, top],
          ],
        }),
    }),
    compared: { call: "intersect", inputs: [f, g] },
  };
}
