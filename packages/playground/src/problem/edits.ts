// What an edit of one field does to the others. An option that was meant for earlier input must not shape the answer.
import { statedOrder } from "@rootsmith/formats/internal";
import { KINDS, MECHANICAL_INPUTS } from "./kinds.ts";
import { TICKED, type Problem } from "./problem.ts";

/** A problem of these kinds cannot be stated without them, or means another one, so they outlast an example. */
const ESSENTIAL = ["mechanical", "radius", "center", "time", "sample-time", "box", "gain"];

export const optionsWithout = ({ options }: Problem, keys: readonly string[]): Problem["options"] =>
  Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key)));

/** The options that go with an example's input. */
export const inheritedOf = ({ kind, inherited = [] }: Problem): string[] =>
  inherited.filter((key) => !ESSENTIAL.includes(key) && !(kind === "zeros" && key === "within"));

/** Whether a text is another one, and not an edit: less than half of the earlier one is left at its ends. */
function isReplacement(earlier: string, text: string): boolean {
  let [start, end] = [0, 0];
  while (start < earlier.length && earlier[start] === text[start]) start++;
  while (end < earlier.length && earlier.at(-1 - end) === text.at(-1 - end)) end++;
  return 2 * (start + end) <= earlier.length;
}

export function withText(problem: Problem, index: number, text: string): Partial<Problem> {
  const earlier = problem.inputs[index].text;
  const stated = statedOrder(text);
  const stale = [
    ...(isReplacement(earlier, text) ? inheritedOf(problem) : []),
    ...(stated !== undefined && (stated !== statedOrder(earlier) || isReplacement(earlier, text))
      ? ["order"]
      : []),
  ];
  return { inputs: problem.inputs.with(index, { text }), options: optionsWithout(problem, stale) };
}

export function withOption(problem: Problem, key: string, value: string): Partial<Problem> {
  const rivals =
    value === "" ? [] : (KINDS[problem.kind].rivals ?? []).filter((pair) => pair.includes(key)).flat();
  return {
    options: { ...optionsWithout(problem, rivals), [key]: value || undefined },
    inherited: problem.inherited?.filter((own) => own !== key),
  };
}

export function withMechanical(
  { inputs, options, setAside = [] }: Problem,
  mechanical: boolean,
): Partial<Problem> {
  const all = [...inputs, ...setAside];
  const length = mechanical
    ? MECHANICAL_INPUTS.length
    : Math.max(1, all.findLastIndex(({ text, file }) => file ?? text !== "") + 1);
  return {
    options: { ...options, mechanical: mechanical ? TICKED : undefined },
    inputs: Array.from({ length }, (_, i) => all.at(i) ?? { text: "" }),
    setAside: mechanical ? all.slice(length) : [],
  };
}
