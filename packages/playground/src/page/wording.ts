// Reports and errors are the command line's. On the page its flags, and the library's options, are fields.
import { MECHANICAL_INPUTS, fieldsOf, type KindName } from "../problem/kinds.ts";

export function inPageWords(text: string, kind: KindName): string {
  const names = new Map([
    ...fieldsOf(kind).map(({ key, label }) => [key, `“${label}”`] as const),
    ...MECHANICAL_INPUTS.map((label) => [label.toLowerCase(), `“${label}”`] as const),
    ["json", "The JSON download"],
  ]);
  const fieldOf = (option: string): string | undefined =>
    names.get(option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`));
  return text
    .replace(/(?<![\w-])--([a-z]+(?:-[a-z]+)*)/g, (flag, key: string) => names.get(key) ?? flag)
    .replace(
      /(?:[Tt]he option|Option) (\w+)(?: of \w+)?/g,
      (words, option: string) => fieldOf(option) ?? words,
    )
    .replace(/\bdisc\.(\w+)/g, (words, option: string) => fieldOf(option) ?? words)
    .replace(
      /\b(within|gain)\[([01])\]/g,
      (_, option: string, end: string) =>
        `the ${end === "0" ? "start" : "end"} of ${fieldOf(option) ?? option}`,
    )
    .replace(/ Give a number, a bigint, .*?\{ re, im \}\./, " Type one such as 2.5, 1/3 or pi.");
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
