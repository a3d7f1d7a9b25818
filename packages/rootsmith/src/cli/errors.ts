import { RootsmithError } from "@rootsmith/strategy";

/** The exit statuses. */
export const EXIT = { done: 0, fault: 1, badInput: 2, noWholeAnswer: 3 } as const;

/** The error for bad input or usage. */
export function usageError(message: string): RootsmithError {
  return new RootsmithError("invalid-input", message);
}

/** A result that could not be written. Neither the input nor the program is at fault. */
export class OutputError extends Error {}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The exit status for anything that was thrown. */
export function exitStatusOf(error: unknown): number {
  if (!(error instanceof RootsmithError)) return EXIT.fault;
  return ["time-limit", "no-convergence", "ill-conditioned"].includes(error.code)
    ? EXIT.noWholeAnswer
    : EXIT.badInput;
}

/** Text from a file or a plug-in, without the control characters that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");
}
