import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import { badFile } from "./errors.ts";

/** The largest file that the readers take, in bytes. @internal */
export const LARGEST_FILE = 2 ** 28;

const BINARY_KINDS: readonly (readonly [signature: string, advice: string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive. Save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook. Save the sheet as CSV"],
  ["\x93NUMPY", "a binary numpy file. Write it with numpy.savetxt"],
  ["MATLAB 5.0 MAT", "a binary MATLAB file. Write it with writematrix"],
  ["MATLAB 7.3 MAT", "a binary MATLAB file. Write it with writematrix"],
  ["\x1f\x8b", "compressed with gzip. Unpack it first"],
];

/** UTF-16 shows by its byte-order mark or, in text that is mostly ASCII, by every other byte being zero. */
function utf16Kind(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  for (let i = 0; i < sample.length; i++) if (sample[i] === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function refuseBinary(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const binary = BINARY_KINDS.find(([signature]) => start.startsWith(signature));
  if (binary) throw badFile(`The file is ${binary[1]}.`);
}

function cleaned(decoded: string): string {
  if (decoded.includes("\0")) throw badFile("The file is not text. Save it as UTF-8.");
  const text = decoded.replace(/[\ufeff\u200b]/g, "").replace(/\r?\r\n|\r/g, "\n");
  // DOS tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function decodeBytes(bytes: Uint8Array): string {
  refuseBinary(bytes);
  try {
    return new TextDecoder(utf16Kind(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark and with `\n` for
 * every line end. Refuses a file that is empty or binary.
 */
export function decodeText(content: Uint8Array | string): string {
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw badFile(`The content of a file must be a string or a Uint8Array, not ${describeValue(content)}.`);
  if (content.length > LARGEST_FILE) {
    throw new RootsmithError(
      "limit-exceeded",
      `The file is larger than the limit of ${LARGEST_FILE / 2 ** 20} MB.`,
    );
  }
  const text = cleaned(typeof content === "string" ? content : decodeBytes(content));
  if (text.trim() === "") throw badFile("The file is empty.");
  return text;
}

/** The lines of a stream in UTF-8 or UTF-16, in blocks. The first has `least` lines, if the stream has. */
export async function* decodeLines(
  chunks: AsyncIterable<Uint8Array>,
  least: number,
): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let pending = "";
  let started = false;
  for await (const chunk of chunks) {
    if (!decoder) refuseBinary(chunk);
    decoder ??= new TextDecoder(utf16Kind(chunk) ?? "utf-8");
    pending += decoder.decode(chunk, { stream: true });
    // A carriage return at the very end may be half of a line end.
    const whole = pending.replace(/\r+$/, "");
    const end = Math.max(whole.lastIndexOf("\n"), whole.lastIndexOf("\r")) + 1;
    const lines = cleaned(pending.slice(0, end)).split("\n").slice(0, -1);
    if (lines.length >= (started ? 1 : least)) {
      started = true;
      pending = pending.slice(end);
      yield lines;
    } else if (pending.length > LARGEST_FILE) {
      throw new RootsmithError("limit-exceeded", `A line is longer than ${LARGEST_FILE / 2 ** 20} MB.`);
    }
  }
  const rest = started ? cleaned(pending) : decodeText(pending);
  if (rest !== "") yield rest.split("\n");
}
