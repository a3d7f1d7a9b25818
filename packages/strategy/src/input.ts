// The first checks on what a user passes in.
import { RootsmithError, describeValue } from "./errors.ts";

/** The error for bad input. @internal */
export function invalid(message: string, cause?: unknown): RootsmithError {
  return new RootsmithError("invalid-input", message, cause === undefined ? undefined : { cause });
}

/** Whether a value is an array or a typed array. @internal */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** The entries of a list. @internal */
export function itemsOf(list: unknown, name: string): unknown[] {
  if (isList(list)) return Array.from(list);
  throw invalid(`Expected a list for ${name}, but found ${describeValue(list)}.`);
}

/** The fields of an object that may have only these keys. @internal */
export function readFields(
  input: unknown,
  keys: readonly string[],
  what: string,
): Readonly<Record<string, unknown>> {
  const refusal = (found: string): RootsmithError =>
    invalid(`Expected { ${keys.join(", ")} } for ${what}, but found ${found}.`);
  if (typeof input !== "object" || input === null || isList(input)) throw refusal(describeValue(input));
  const extra = Object.keys(input).find((key) => !keys.includes(key));
  if (extra !== undefined) throw refusal(`the key ${describeValue(extra)}`);
  return input as Readonly<Record<string, unknown>>;
}
