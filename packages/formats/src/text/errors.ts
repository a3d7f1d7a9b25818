import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";

/** The error for a file that cannot be read as it stands. */
export function badFile(message: string): RootsmithError {
  return invalid(message);
}

/** The line, counted from 1, on which an offset into the text falls. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
