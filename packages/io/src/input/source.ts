import { FormatError } from '../format-error.js';
import { encodeText } from './text.js';

/** The most that a file may grow to, in bytes, by inflating data or repeating parts. */
export const EXPANSION_LIMIT = 2 ** 30;

/** What the parsers take besides the file's content. */
export interface ParseOptions {
  /** What error messages call the file. */
  readonly name?: string;
}

/** A file being read: its bytes, and the errors that point into them. */
export class Source {
  readonly bytes: Uint8Array;
  readonly name: string;
  #expansion = 0;

  constructor(data: Uint8Array | string, name = 'The input') {
    this.bytes = typeof data === 'string' ? encodeText(data) : data;
    this.name = name;
  }

  /** The error for a fault at a byte offset, or in the file as a whole. */
  error(cause: string, offset?: number): FormatError {
    const place = offset === undefined ? '' : `, ${this.#place(offset)}`;
    return new FormatError(`${this.name}${place}: ${cause}.`);
  }

  /** Accounts for memory that the file's own size does not justify, before it is allocated. */
  expand(bytes: number, offset?: number): void {
    this.#expansion += bytes;
    if (this.#expansion <= EXPANSION_LIMIT) return;
    throw this.error('the data would expand past the limit of 1 GiB', offset);
  }

  /** The offset of the next occurrence of an ASCII text, or -1. */
  find(text: string, from: number): number {
    const { bytes } = this;
    const first = text.charCodeAt(0);
    for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1)) {
      if (this.hasAt(text, at)) return at;
    }
    return -1;
  }

  /** Whether an ASCII text stands at an offset. */
  hasAt(text: string, offset: number): boolean {
    for (let i = 0; i < text.length; i++) {
      if (this.bytes[offset + i] !== text.charCodeAt(i)) return false;
    }
    return true;
  }

  /** Lines mean nothing once binary data has begun, which a zero byte gives away. */
  #place(offset: number): string {
    const { bytes } = this;
    if (bytes.subarray(0, offset + 8).includes(0)) return `byte ${offset}`;
    let line = 1;
    for (let i = 0; i < Math.min(offset, bytes.length - 1); i++) {
      if (bytes[i] === 0x0a || (bytes[i] === 0x0d && bytes[i + 1] !== 0x0a)) line++;
    }
    return `line ${line}`;
  }
}
