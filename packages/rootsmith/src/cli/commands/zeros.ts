import { readPolynomialFile, type PolynomialFile } from "@rootsmith/formats";
import { zeros, type ZerosOptions } from "../../zeros/zeros.ts";
import type { ZerosResult } from "@rootsmith/cmv-qr";
import { usageError } from "../errors.ts";
import { listOf } from "../flags.ts";
import { solverCommand } from "../solver.ts";
import { counted, formatTable } from "../table.ts";

interface ZerosFlags {
  readonly radius?: string;
  readonly center?: string;
  readonly within?: [string, string];
}

/** The option of the call that names the region. */
function regionOf({ radius, center, within }: ZerosFlags): ZerosOptions {
  if (within && (radius ?? center) !== undefined) throw usageError("Give --within or a disc, not both.");
  if (within) return { within };
  if (radius === undefined)
    throw usageError("Say where to look: --radius R, and --center Z if it is not 0; or --within a,b.");
  return { disc: { center: center ?? 0, radius } };
}

function report({ zeros: found }: ZerosResult, { radius = "", center = "0", within }: ZerosFlags): string {
  const total = found.reduce((sum, zero) => sum + zero.multiplicity, 0),
    region = within ? `from ${within[0]} to ${within[1]}` : `within ${radius} of ${center}`;
  if (total === 0) return `No zeros ${region}.\n`;
  const table = formatTable(
    [{ title: "real part" }, { title: "imaginary part" }, { title: "multiplicity" }],
    found.map(({ re, im, multiplicity }) => [re, im, multiplicity].map(String)),
  );
  return `${table}${counted(total, "zero")} ${region}, counted with multiplicity.${within ? "" : " The count is checked, not proved."}\n`;
}

export const command = solverCommand<ZerosFlags, PolynomialFile, ZerosResult>({
  configure: (command) => {
    command
      .argument("<input>", "a formula, a file, or - for standard input")
      .option("--radius <r>", "search the disc of this radius")
      .option("--center <z>", "its centre, such as 1-2i (default 0)")
      .option("--within <a,b>", "search this real interval instead", listOf(2));
  },
  read: ([input], _flags, readInput) => readInput(input, readPolynomialFile),
  solve: ({ polynomial }, flags, settings) =>
    zeros(polynomial, { ...settings, ...regionOf(flags) } as ZerosOptions),
  compared: { call: "zeros", inputs: (file) => [file.polynomial] },
  table: report,
  csv: ({ zeros: found }) => [
    ["re", "im", "multiplicity"],
    ...found.map(({ re, im, multiplicity }) => [re, im, multiplicity]),
  ],
});
