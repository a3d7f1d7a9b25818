// Parsers for the values of flags. Ranges are checked by the library call, which knows its limits.
import { InvalidArgumentError } from "commander";

/** A finite number such as `-2.5e-3`. */
export function parseNumber(text: string): number {
  const plain = text.trim().replaceAll("−", "-");
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(plain))
    throw new InvalidArgumentError("Expected a number.");
  const value = Number(plain);
  if (Number.isFinite(value) && (value !== 0 || !/^[-+0.]*[1-9]/.test(plain))) return value;
  throw new InvalidArgumentError("It is beyond the range of doubles.");
}

/** A number that is 0 or more. */
export function parseNonNegative(text: string): number {
  const value = parseNumber(text);
  if (value < 0) throw new InvalidArgumentError("It cannot be negative.");
  return value;
}

/** The parts of `a,b,…`, as text. */
export function parseList(text: string): string[] {
  return text.split(",").map((part) => part.trim());
}

/** The parser of a list of `count` values, which stay text so that nothing is rounded. */
export function listOf(count: number): (text: string) => string[] {
  return (text) => {
    const parts = parseList(text.replace(/^\[(.*)\]$/, "$1"));
    if (parts.length === count && !parts.includes("")) return parts;
    throw new InvalidArgumentError(`Expected ${count} numbers with commas between them.`);
  };
}

/** Gathers the values of a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** One tolerance, or a list with one for each coefficient. */
export function parseTolerances(text: string): number | number[] {
  const list = parseList(text).map(parseNonNegative);
  return list.length > 1 ? list : list[0];
}
