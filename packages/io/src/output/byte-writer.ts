import { viewOf } from '../input/scalar-types.js';

/** Builds a file from text, bytes and little-endian numbers. */
export class ByteWriter {
  #bytes = new Uint8Array(1024);
  #view = viewOf(this.#bytes);
  #length = 0;
  readonly #encoder = new TextEncoder();

  /** Appends text as UTF-8. */
  text(text: string): void {
    this.#reserve(3 * text.length);
    this.#length += this.#encoder.encodeInto(text, this.#bytes.subarray(this.#length)).written;
  }

  /** Appends bytes. */
  bytes(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Appends a number in binary. */
  number(type: 'Int32' | 'UInt64' | 'Float32' | 'Float64', value: number): void {
    this.#reserve(8);
    const at = this.#length;
    if (type === 'Float64') this.#view.setFloat64(at, value, true);
    else if (type === 'Float32') this.#view.setFloat32(at, value, true);
    else this.#view.setInt32(at, value, true);
    if (type === 'UInt64') this.#view.setUint32(at + 4, value / 2 ** 32, true);
    this.#length += type === 'Int32' || type === 'Float32' ? 4 : 8;
  }

  /** Everything appended so far. */
  finish(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.#bytes.length, this.#length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
    this.#view = viewOf(larger);
  }
}

/** The shortest decimal that reads back as the same double, the sign of zero included. */
export function decimal(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}
