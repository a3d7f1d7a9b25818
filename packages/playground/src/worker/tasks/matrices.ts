import { plotRootSets, plotSpectrum } from "@rootsmith/plot";
import type { TraceEntry } from "@rootsmith/strategy";
import {
  modes,
  polyeig,
  type ModesOptions,
  type Structure,
  solvents,
  type PolyeigOptions,
  type PolyeigResult,
  type SolventsOptions,
  type SolventsResult,
} from "rootsmith";
import {
  listedMode,
  modesCsv,
  modesReport,
  polyeigCsv,
  type ListedModes,
  polyeigReport,
  solventsCsv,
  solventsReport,
  solventsShortfall,
} from "rootsmith/internal";
import type { Form } from "../form.ts";
import { PICTURE_MILLISECONDS, type Task } from "./task.ts";

/** Solvents share eigenvalues, so more than a few lists would hide each other. */
const MOST_SOLVENTS_TOLD_APART = 3;

export async function polyeigTask(form: Form): Promise<Task<PolyeigResult>> {
  const polynomial = await form.matrixPolynomial();
  const mechanical = "mass" in Object(polynomial);
  const asked = {
    near: form.text("near"),
    count: form.number("count"),
    vectors: form.ticked("vectors"),
    conditions: form.ticked("conditions"),
  };
  return {
    solve: (settings) => polyeig(polynomial, { ...settings, ...asked } as PolyeigOptions),
    present: (result) => ({
      report: polyeigReport(result, mechanical),
      csv: () => polyeigCsv(result, mechanical),
      draw: (options, plot) =>
        plotSpectrum(
          result,
          plot === "pseudospectrum"
            ? { ...options, pseudospectrum: polynomial, timeLimit: PICTURE_MILLISECONDS }
            : options,
        ),
    }),
    compared: { call: "polyeig", inputs: [polynomial] },
  };
}

export async function modesTask(form: Form): Promise<Task<ListedModes & { trace: TraceEntry[] }>> {
  const structure = (await form.matrixPolynomial()) as Structure;
  const asked = {
    count: form.number("count"),
    nearHertz: form.number("near-hertz"),
    shapes: form.ticked("shapes"),
  };
  return {
    solve(settings) {
      const result = modes(structure, { ...settings, ...asked } as ModesOptions);
      return { ...result, modes: result.modes.map(listedMode) };
    },
    present: (result) => ({
      report: modesReport(result),
      csv: () => modesCsv(result),
      draw: (options) =>
        plotSpectrum({ eigenvalues: result.modes.map(({ eigenvalue }) => eigenvalue) }, options),
    }),
    compared: { call: "modes", inputs: [] },
  };
}

export async function solventsTask(form: Form): Promise<Task<SolventsResult>> {
  const polynomial = await form.matrixPolynomial();
  const asked = { which: form.text("which"), side: form.text("side") };
  return {
    solve: (settings) => solvents(polynomial, { ...settings, ...asked } as SolventsOptions),
    present: (result) => {
      const sets = result.solvents.map(({ eigenvalues }, k) => ({
        label: `solvent ${k + 1}`,
        roots: eigenvalues,
      }));
      return {
        report: solventsReport(result),
        shortfall: solventsShortfall(result),
        csv: () => solventsCsv(result),
        draw: (options) =>
          plotRootSets(
            sets.length <= MOST_SOLVENTS_TOLD_APART
              ? sets
              : [{ label: "eigenvalue", roots: sets.flatMap(({ roots }) => roots) }],
            { ...options, title: "Eigenvalues of the solvents" },
          ),
      };
    },
    compared: { call: "solvents", inputs: [polynomial] },
  };
}
