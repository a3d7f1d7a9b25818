// Octave's text format, the default of its `save`: each variable has a few lines of keywords above its numbers.
import { describeValue } from "@rootsmith/strategy/internal";
import { badFile } from "../text/errors.ts";
import { checkSpread, shapeOf, type NumericArray, type Variable } from "./array.ts";

const START = /^[#%] name: (.*)\n[#%] type: (.*)$/gm;
const TYPE =
  /^(?:global )?(?:(sparse) )?(?:float |u?int(?:8|16|32|64) )?(complex )?(?:(diagonal) )?(matrix|scalar|(?:double_)?range)$/;

export const looksLikeOctave = (text: string): boolean =>
  /^[#%] name: .*\n[#%] type: /m.test(text.slice(0, 2000));

function readNumbers(body: string, name: string): number[] {
  const words = body.replace(/^[#%].*$/gm, "").match(/[^\s(),]+/g) ?? [];
  return words.map((word) => {
    const value = Number(word);
    if (Number.isFinite(value)) return value;
    throw badFile(`The variable ${name} holds ${describeValue(word)}, which is not a finite number.`);
  });
}

function readRange([base, limit, step, ...more]: readonly number[]): NumericArray {
  // As Octave does, so that 0:0.1:0.3 reaches its limit.
  const count = Math.floor(((limit - base) / step) * (1 + 3 * Number.EPSILON)) + 1;
  if (!(count > 0) || more.length > 0) throw badFile("The range is empty or damaged.");
  checkSpread(count);
  const clamp = step > 0 ? Math.min : Math.max;
  return {
    rows: 1,
    columns: count,
    re: Float64Array.from({ length: count }, (_, k) => clamp(base + k * step, limit)),
  };
}

function readVariable(name: string, type: string, body: string): NumericArray {
  const match: (string | undefined)[] | null = TYPE.exec(type.trim());
  if (!match)
    throw badFile(`The variable ${name} has the type ${describeValue(type)}, which is no matrix of numbers.`);
  const [, sparse, complex, diagonal, kind] = match;
  const keyword = (key: string): number => Number(new RegExp(`^[#%] ${key}: (\\d+)`, "m").exec(body)?.[1]);
  const all = readNumbers(body, name);
  if (kind?.endsWith("range")) return readRange(all);
  // Whole numbers come with `ndims`, a line of dimensions, and then by columns.
  const dimensions = keyword("ndims") ? all.splice(0, keyword("ndims")) : undefined;
  if (type.includes("int64") && !all.every(Number.isSafeInteger))
    throw badFile(`The variable ${name} has integers too long for a double. Use save -v7.`);
  const { rows, columns } = shapeOf(
    kind === "scalar" ? [] : (dimensions ?? [keyword("rows"), keyword("columns")]),
  );
  const width = (sparse ? 2 : 0) + (complex ? 2 : 1);
  const count = sparse ? keyword("nnz") : diagonal ? Math.min(rows, columns) : rows * columns;
  if (all.length !== count * width)
    throw badFile(
      `The variable ${name} should have ${count * width} numbers, but has ${all.length}. Is the file cut short?`,
    );
  const field = (offset: number): number[] => all.filter((_, k) => k % width === offset);
  const values = { rows, columns, re: field(sparse ? 2 : 0), im: complex ? field(width - 1) : undefined };
  if (!sparse && !diagonal) return { ...values, byRows: !dimensions };
  const places = (offset: number): Int32Array =>
    sparse
      ? Int32Array.from(field(offset), (place) => (place === (place | 0) ? place - 1 : -1))
      : Int32Array.from(values.re.keys());
  return { ...values, places: { rows: places(0), columns: places(1) } };
}

export function octaveVariables(text: string): Variable[] {
  const starts = [...text.matchAll(START)];
  // The members of these look just like variables.
  if (starts.some(([, , type]) => /cell|struct/.test(type))) {
    throw badFile(
      "The file holds a cell array or a struct. Put each matrix in a variable of its own, and use save -v7.",
    );
  }
  return starts.map(({ 0: head, 1: name, 2: type, index }, k) => ({
    name: name.trim(),
    read: () => readVariable(name, type, text.slice(index + head.length, starts.at(k + 1)?.index)),
  }));
}
