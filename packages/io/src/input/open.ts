import { gunzip, isGzip } from './inflate.js';
import { type ParseOptions, Source } from './source.js';
import { toEightBit } from './text.js';

/** A file's content, inflated if it is gzipped. */
export function unpack(data: Uint8Array | string, { name }: ParseOptions): Source {
  const source = new Source(data, name);
  return isGzip(source.bytes) ? new Source(gunzip(source), name) : source;
}

/** A file whose text can be scanned byte by byte, whatever its encoding was. */
export function scannable(source: Source): Source {
  return new Source(toEightBit(source.bytes), source.name);
}
