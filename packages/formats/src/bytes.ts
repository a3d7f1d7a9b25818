// The size of a file, and its unpacking.
import { RootsmithError } from "@rootsmith/strategy";
import { Gunzip, Unzlib, ZipPassThrough } from "fflate";
import { badFile } from "./text/errors.ts";

/** The largest file that the readers take, in bytes, also once it is unpacked. */
export const LARGEST_FILE = 2 ** 28;

/** Deflate packs at most about this many bytes into one. */
export const MOST_COMPRESSION = 1040;

/** So much is unpacked at a time, so that the limit is noticed soon after it is passed. */
export const PACKED_SLICE = 2 ** 15;

/** `what` starts the message. */
export function checkFileSize(bytes: number, what = "The file"): void {
  if (bytes <= LARGEST_FILE) return;
  throw new RootsmithError(
    "limit-exceeded",
    `${what} is larger than the limit of ${LARGEST_FILE / 2 ** 20} MB.`,
  );
}

export const startsWith = (bytes: Uint8Array, signature: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, "\x1f\x8b");

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const all = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  chunks.reduce((at, chunk) => (all.set(chunk, at), at + chunk.length), 0);
  return all;
}

/** Runs a library on a user's bytes. Whatever it throws means that they are damaged. */
export function unlessDamaged<Result>(kind: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof RootsmithError) throw error;
    throw badFile(`The ${kind} is damaged or cut short (${(error as Error).message}).`);
  }
}

/** Makes the function that unpacks gzip piece by piece. After the last piece it compares the checksum, which fflate does not. */
export function gzipReader(): (piece: Uint8Array, last: boolean) => Uint8Array {
  const summed = Object.assign(new ZipPassThrough(""), { ondata: () => undefined });
  let [unpacked, tail, members] = [[] as Uint8Array[], new Uint8Array(0) as Uint8Array, 1];
  const stream = new Gunzip((chunk) => unpacked.push(chunk));
  stream.onmember = () => members++;
  return (piece, last) =>
    unlessDamaged("gzip file", () => {
      unpacked = [];
      stream.push(piece, last);
      const bytes = joinBytes(unpacked);
      summed.push(bytes, last);
      tail = joinBytes([tail, piece.subarray(-8)]).slice(-8);
      if (last && members === 1 && new DataView(tail.buffer).getInt32(0, true) !== summed.crc)
        throw new Error("wrong checksum");
      return bytes;
    });
}

function inSlices(
  packed: Uint8Array,
  unpack: (piece: Uint8Array, last: boolean) => Uint8Array,
  enough = Infinity,
): Uint8Array {
  const chunks: Uint8Array[] = [];
  const step = Math.min(PACKED_SLICE, enough);
  for (let at = 0, size = 0; at < packed.length && size < enough; at += step) {
    const chunk = unpack(packed.subarray(at, at + step), at + step >= packed.length);
    checkFileSize((size += chunk.length), "Unpacked, the file");
    chunks.push(chunk);
  }
  return joinBytes(chunks);
}

export const gunzip = (packed: Uint8Array): Uint8Array => inSlices(packed, gzipReader());

/** Unpacks zlib data: all of it, or at least `enough` bytes. */
export function unzlib(packed: Uint8Array, enough?: number): Uint8Array {
  const unpacked: Uint8Array[] = [];
  const stream = new Unzlib((chunk) => unpacked.push(chunk));
  return unlessDamaged("compressed data", () =>
    inSlices(packed, (piece, last) => (stream.push(piece, last), joinBytes(unpacked.splice(0))), enough),
  );
}
