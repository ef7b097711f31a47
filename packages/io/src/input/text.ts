type Marked = 'utf-8' | 'utf-16le' | 'utf-16be';

/** UTF-16 without a mark shows as a zero beside every Latin letter. */
function unmarkedUtf16(bytes: Uint8Array): Marked | undefined {
  const head = bytes.subarray(0, 16);
  if (head.length < 4) return undefined;
  if (head.every((byte, i) => (byte === 0) === (i % 2 === 1))) return 'utf-16le';
  if (head.every((byte, i) => (byte === 0) === (i % 2 === 0))) return 'utf-16be';
  return undefined;
}

/** The encoding that the first bytes give away. */
function markedEncoding(bytes: Uint8Array): Marked | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return unmarkedUtf16(bytes);
}

/** Decodes bytes as UTF-8 where they are valid UTF-8, and as Windows-1252 otherwise. */
export function decodeEightBit(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/**
 * The text of a file, without its byte-order mark. The file may be UTF-8 or UTF-16 of either byte
 * order; what is not valid UTF-8 is taken as Windows-1252.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeEightBit(bytes);
}

/** The UTF-8 bytes of a text. */
export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A file's bytes with one byte per ASCII character and no mark. Binary data is left as it is. */
export function toEightBit(bytes: Uint8Array): Uint8Array {
  const encoding = markedEncoding(bytes);
  if (encoding === undefined) return bytes;
  return encoding === 'utf-8' ? bytes.subarray(3) : encodeText(decodeText(bytes));
}
