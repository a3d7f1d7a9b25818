// Many polynomials, one to a row, in blocks of doubles. A plain table is read as it arrives, so it may have any length.
import { byRows, type NumericArray } from "./arrays/array.ts";
import { looksLikeOctave } from "./arrays/octave.ts";
import { checkFileSize, gzipReader, isGzip, joinBytes, PACKED_SLICE } from "./bytes.ts";
import type { ReadOptions } from "./options.ts";
import { settleOrder } from "./polynomial/order.ts";
import { isBinary, readSource } from "./source.ts";
import { RowReader, type RowBlock } from "./table/row-reader.ts";
import { isDelimited, readTable } from "./table/table.ts";
import { decodeBlocks } from "./text/decode.ts";
import { badFile } from "./text/errors.ts";
import { unpasted } from "./text/paste.ts";

/** The first lines decide how the rest are read. */
const SAMPLED_LINES = 200;
/** Enough for every signature, and for the encoding of most headers. */
const FIRST_BYTES = 256;

/** The first items of a stream, until they are `enough`, and then the stream of the others. */
async function peek<Item>(
  stream: AsyncIterable<Item>,
  enough: (items: Item[]) => boolean,
): Promise<[Item[], AsyncIterable<Item>]> {
  const iterator = stream[Symbol.asyncIterator]();
  const first: Item[] = [];
  for (let next; !enough(first) && !(next = await iterator.next()).done;) first.push(next.value);
  return [first, { [Symbol.asyncIterator]: () => iterator }];
}

async function* chain<Item>(first: Item, rest: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield first;
  yield* rest;
}

async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const unpack = gzipReader();
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PACKED_SLICE)
      yield unpack(chunk.subarray(at, at + PACKED_SLICE), false);
  }
  yield unpack(new Uint8Array(0), true);
}

async function gather<Part extends { readonly length: number }>(parts: AsyncIterable<Part>): Promise<Part[]> {
  const all: Part[] = [];
  let size = 0;
  for await (const part of parts) {
    checkFileSize((size += part.length));
    all.push(part);
  }
  return all;
}

function blockOfArray(array: NumericArray, options: ReadOptions): RowBlock {
  const { rows, columns: width } = array;
  const { re, im } = byRows(array);
  if (im?.some((x) => x !== 0)) throw badFile("The array has complex numbers, but a batch takes real ones.");
  if (settleOrder(options.order, "") === "descending")
    for (let row = 0; row < rows; row++) re.subarray(row * width, (row + 1) * width).reverse();
  return { ascending: re, width, lines: Array.from({ length: rows }, (_, row) => row + 1) };
}

/** A file that cannot be read line by line. */
function wholeFile(content: Uint8Array | string, options: ReadOptions): RowBlock {
  const source = readSource(content, options);
  if (source.array) return blockOfArray(source.array, options);
  const table = readTable(source.text, options);
  return new RowReader(table, options).ofTable(table);
}

/** Reads the rows of real coefficients in a file. Every row must be as long as the first. */
export async function* streamRows(
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions = {},
): AsyncGenerator<RowBlock, void, void> {
  const [heads, others] = await peek(chunks, (first) => joinBytes(first).length >= FIRST_BYTES);
  const head = joinBytes(heads);
  const bytes = chain(head, others);
  if (isGzip(head)) return yield* streamRows(gunzipped(bytes), options);
  if (isBinary(head)) return yield wholeFile(joinBytes(await gather(bytes)), options);

  const [firstBlocks, laterBlocks] = await peek(
    decodeBlocks(bytes),
    (first) => first.join("").split("\n", SAMPLED_LINES + 1).length > SAMPLED_LINES,
  );
  const start = firstBlocks.join("");
  const blocks = chain(start, laterBlocks);
  const sample = start.split("\n", SAMPLED_LINES).join("\n");
  if (
    options.variable !== undefined ||
    !/\S/.test(sample) ||
    looksLikeOctave(sample) ||
    unpasted(sample) !== sample ||
    !isDelimited(sample)
  ) {
    return yield wholeFile((await gather(blocks)).join(""), options);
  }
  const reader = new RowReader(readTable(sample, options), options);
  for await (const text of blocks) {
    const block = reader.ofText(text);
    if (block.lines.length > 0) yield block;
  }
  const last = reader.ofText("", true);
  if (last.lines.length > 0) yield last;
}
