import { normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding.js";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import { analyse } from "chardet";
import { checkFileSize, LARGEST_FILE } from "../bytes.ts";
import { badFile } from "./errors.ts";

/** The encoding is named from so many bytes: all of a large file would take seconds. */
const SAMPLED_BYTES = 2 ** 16;

function decoderFor(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const names = analyse(bytes.subarray(0, SAMPLED_BYTES)).map(({ name }) => name);
  // chardet lists UTF-8 only for bytes that fit it, but ranks Russian higher for a text as short as `λ^2 − 17`.
  return new TextDecoder(
    normalizeEncoding(names.includes("UTF-8") ? "utf-8" : (names.at(0) ?? "")) ?? "utf-8",
  );
}

function cleaned(decoded: string): string {
  if (decoded.includes("\0")) throw badFile("The file is not text. Save it as UTF-8.");
  const visible = decoded.replaceAll("\ufeff", "").replaceAll("\u200b", "");
  const text = visible.includes("\r") ? visible.replace(/\r?\r\n|\r/g, "\n") : visible;
  // DOS tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export function checkContent(content: unknown): void {
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw badFile(`The content of a file must be a string or a Uint8Array, not ${describeValue(content)}.`);
  checkFileSize((content as string | Uint8Array).length);
}

/** The text of a file in any common encoding, with `\n` for every line end. Refuses a file that is empty or binary. */
export function decodeText(content: Uint8Array | string): string {
  checkContent(content);
  const text = cleaned(typeof content === "string" ? content : decoderFor(content).decode(content));
  if (!/\S/.test(text)) throw badFile("The file is empty.");
  return text;
}

/** The text of a stream, in blocks of whole lines that each end with `\n`. */
export async function* decodeBlocks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let pending = "";
  for await (const chunk of chunks) {
    const text = (decoder ??= decoderFor(chunk)).decode(chunk, { stream: true });
    // A carriage return at the very end may be half of a line end.
    let last = text.length - 1;
    while (text[last] === "\r") last--;
    const end = Math.max(text.lastIndexOf("\n", last), text.lastIndexOf("\r", last));
    if (last >= 0 && end >= 0) {
      yield cleaned(pending + text.slice(0, end + 1));
      pending = text.slice(end + 1);
    } else if ((pending += text).length > LARGEST_FILE) {
      throw new RootsmithError("limit-exceeded", `A line is longer than ${LARGEST_FILE / 2 ** 20} MB.`);
    }
  }
  const rest = cleaned(pending + (decoder?.decode() ?? ""));
  if (rest !== "") yield `${rest}\n`;
}
