import { plotRootLocus } from "@rootsmith/plot";
import { rootLocus, type RootLocusOptions, type RootLocusResult } from "rootsmith";
import type { Form } from "../form.ts";
import { locusCsv, locusReport } from "rootsmith/internal";
import type { Task } from "./task.ts";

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
  };
}
