// Reports and errors are the command line's. On the page its flags are fields.
import { MECHANICAL_INPUTS, fieldsOf, type KindName } from "../problem/kinds.ts";

export function inPageWords(text: string, kind: KindName): string {
  const names = new Map([
    ...fieldsOf(kind).map(({ key, label }) => [key, `“${label}”`] as const),
    ...MECHANICAL_INPUTS.map((label) => [label.toLowerCase(), `“${label}”`] as const),
    ["json", "The JSON download"],
  ]);
  return text.replace(/(?<![\w-])--([a-z]+(?:-[a-z]+)*)/g, (flag, key: string) => names.get(key) ?? flag);
}

/** Whether a sentence of a report states a proof, or warns. */
export function toneOf(line: string): "proved" | "warning" | undefined {
  if (/^Proved|There is provably no other/.test(line)) return "proved";
  return /^Warning|^Nothing is proved|^Unresolved|not proved|in doubt|lost accuracy/.test(line)
    ? "warning"
    : undefined;
}

export function formatTime(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  // Browsers round their clocks to about this.
  return milliseconds < 0.1 ? "< 0.1 ms" : `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
}
