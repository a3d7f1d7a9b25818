// Files that were dropped or chosen, and their places in a problem.
import { decodeText } from "@rootsmith/formats";
import { isBinary } from "@rootsmith/formats/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { inheritedOf, optionsWithout } from "./edits.ts";
import { KINDS, MECHANICAL_INPUTS, READING_FIELDS, inputRange } from "./kinds.ts";
import { TICKED, problemOf, type Input, type Problem } from "./problem.ts";

/** A larger file would make its text field slow. */
const LARGEST_SHOWN = 60_000;
const MATRIX_TEXT = /^%%MatrixMarket|"(?:stiffness|entries)"\s*:|\[\s*\[\s*\[/i;

export async function inputOf(file: File): Promise<Input> {
  const { name } = file;
  if (file.size > LARGEST_SHOWN) return { text: "", name, file };
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isBinary(bytes)) return { text: "", name, file };
  try {
    return { text: decodeText(bytes), name };
  } catch (error) {
    throw new RootsmithError("invalid-input", `${name}: ${(error as Error).message}`);
  }
}

const holdsMatrices = ({ text, name = "" }: Input): boolean =>
  /\.mtx(?:\.gz)?$/i.test(name) || (MATRIX_TEXT.test(text) && !text.includes('"terms"'));

/** The files as mass, damping and stiffness, if their names say which is which. */
function byRole(files: readonly Input[]): Input[] | undefined {
  const found = MECHANICAL_INPUTS.map((role) =>
    files.find(({ name }) => name?.toLowerCase().includes(role.toLowerCase())),
  );
  const named = new Set(found.filter((file) => file !== undefined));
  return found[0] && found[2] && named.size === files.length && files.length > 1
    ? found.map((file) => file ?? { text: "" })
    : undefined;
}

/**
 * The problem with the files put in, from the input `target` on if they were aimed at one. Matrices change
 * the kind to one that takes them.
 */
export function withFiles(current: Problem, files: readonly Input[], target?: number): Problem {
  const roles = byRole(files);
  const switches = !KINDS[current.kind].matrices && files.some(holdsMatrices);
  const problem = switches ? problemOf("polyeig", [""]) : current;
  const { matrices, label } = KINDS[problem.kind];
  // What was said of an earlier file or an example, such as its order, would override what these say of themselves.
  const options = {
    ...optionsWithout(problem, [...READING_FIELDS.map(({ key }) => key), ...inheritedOf(problem)]),
  };
  if (problem.kind === "modes" && roles) return { ...problem, inputs: roles, options };
  if (matrices && roles) return { ...problem, inputs: roles, options: { ...options, mechanical: TICKED } };

  const replacesAll = matrices && problem.kind !== "modes" && (target === undefined || switches);
  if (replacesAll) delete options.mechanical;
  const [fewest, most] = inputRange({ kind: problem.kind, options });
  const start = replacesAll ? 0 : (target ?? 0);
  if (start + files.length > most)
    throw new RootsmithError("invalid-input", `Too many files: ${label} has room for ${most - start} here.`);
  const kept = replacesAll || (target === undefined && files.length >= fewest) ? [] : problem.inputs;
  return { ...problem, options, inputs: kept.toSpliced(start, files.length, ...files) };
}
