import { Gunzip, Unzlib } from 'fflate';
import { adler32, crc32 } from './checksums.js';
import { viewOf } from './scalar-types.js';
import type { Source } from './source.js';

/** Deflate cannot shrink data by more than this factor. */
export const BEST_COMPRESSION = 1032;

/** Input goes in by pieces, so that a stream longer than it claims to be is stopped early. */
const PIECE = 1 << 14;

/** Tells whether a stream inflates to exactly the target's length. */
function inflate(stream: Gunzip | Unzlib, packed: Uint8Array, target: Uint8Array): boolean {
  let filled = 0;
  stream.ondata = (piece) => {
    target.set(piece, filled);
    filled += piece.length;
  };
  try {
    for (let at = 0; at < packed.length; at += PIECE) {
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
    }
  } catch {
    // Either the stream is invalid, or it overflowed the target.
    return false;
  }
  return filled === target.length;
}

/** Inflates a zlib stream into a target, and tells whether its length and checksum are right. */
export function inflateZlib(packed: Uint8Array, target: Uint8Array): boolean {
  return (
    packed.length >= 6 &&
    inflate(new Unzlib(), packed, target) &&
    viewOf(packed).getUint32(packed.length - 4) === adler32(target)
  );
}

/** Whether bytes start as a gzip file does. */
export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

/** The content of a gzip file, whose last eight bytes give its checksum and length. */
export function gunzip(source: Source): Uint8Array {
  const { bytes } = source;
  const trailer = Math.max(0, bytes.length - 8);
  const length = trailer >= 10 ? viewOf(bytes).getUint32(trailer + 4, true) : Infinity;
  if (length <= BEST_COMPRESSION * bytes.length) {
    source.expand(length, trailer);
    const content = new Uint8Array(length);
    const checksum = viewOf(bytes).getUint32(trailer, true);
    if (inflate(new Gunzip(), bytes, content) && crc32(content) === checksum) return content;
  }
  throw source.error('the gzip data that ends here is truncated or damaged', trailer);
}
