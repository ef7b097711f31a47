import { encodeText } from '../input/text.js';

const ALPHABET = encodeText('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PAD = '='.charCodeAt(0);

/** The six bits of each letter, or -1. */
const SEXTETS = new Int8Array(256).map((_, letter) => ALPHABET.indexOf(letter));

/** The Base64 text of some bytes (RFC 4648), as ASCII. */
export function encodeBase64(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    const bits = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = ALPHABET[(bits >> shift) & 63];
  }
  return text.fill(PAD, Math.ceil((4 * bytes.length) / 3));
}

/**
 * Decodes Base64 text piece by piece. VTK encodes an array's header and its data either together or
 * one after the other, so padding may come in the middle.
 */
export class Base64Decoder {
  /** The offset of the next letter. */
  position: number;
  readonly #text: Uint8Array;
  #bits = 0;
  #bitCount = 0;

  constructor(text: Uint8Array, start: number) {
    this.#text = text;
    this.position = start;
  }

  /** The next bytes; undefined if the text ends or holds a wrong letter, at `position`. */
  take(count: number): Uint8Array | undefined {
    const text = this.#text;
    if (6 * (text.length - this.position) + this.#bitCount < 8 * count) return undefined;
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count; this.position++) {
      if (this.position >= text.length) return undefined;
      const letter = text[this.position];
      if (SEXTETS[letter] >= 0) {
        this.#bits = (this.#bits << 6) | SEXTETS[letter];
        this.#bitCount += 6;
        if (this.#bitCount >= 8) bytes[filled++] = this.#bits >> (this.#bitCount -= 8);
      } else if (letter === PAD) this.#bitCount = 0;
      else if (letter > 0x20) return undefined;
    }
    return bytes;
  }
}
