/** Why a call gave no answer. Later releases may add codes. */
export type ErrorCode =
  | "ill-conditioned"
  | "invalid-input"
  | "limit-exceeded"
  | "no-convergence"
  | "time-limit"
  | "unsuitable-method";

/** The one error that rootsmith throws. Its message names the cause, the place and what to do. */
export class RootsmithError extends Error {
  override readonly name = "RootsmithError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** Packages are versioned apart, so a program may hold two copies of this class: go by the name. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "RootsmithError";
  }
}

const LONGEST_QUOTE = 40;

/** A short rendering of a user's value, for error messages. @internal */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  const text = String(value);
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return typeof value === "string" ? JSON.stringify(short) : short;
}
