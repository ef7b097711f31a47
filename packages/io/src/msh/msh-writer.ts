import { ByteWriter, decimal } from '../output/byte-writer.js';

/** Writes MSH sections, with numbers in the specification's types as text or in binary. */
export class MshWriter {
  readonly #out = new ByteWriter();
  readonly #binary: boolean;
  #record = '';
  #inBinary = false;

  constructor(binary: boolean) {
    this.#binary = binary;
  }

  /** Writes a section around its content. */
  section(name: string, writeContent: () => void): void {
    this.line(`$${name}`);
    writeContent();
    this.line(`$End${name}`);
  }

  /** Writes a line that is text even in a binary file. */
  line(text: string | number): void {
    this.#out.text(`${this.#inBinary ? '\n' : ''}${text}\n`);
    this.#inBinary = false;
  }

  int(value: number): this {
    return this.#number('Int32', value);
  }

  size(value: number): this {
    return this.#number('UInt64', value);
  }

  double(value: number): this {
    return this.#number('Float64', value);
  }

  /** Ends a line of numbers. */
  end(): void {
    if (!this.#binary) this.line(this.#record.slice(1));
    this.#record = '';
  }

  /** The whole file. */
  finish(): Uint8Array {
    return this.#out.finish();
  }

  #number(type: 'Int32' | 'UInt64' | 'Float64', value: number): this {
    if (this.#binary) this.#out.number(type, value);
    else this.#record += ` ${decimal(value)}`;
    this.#inBinary = this.#binary;
    return this;
  }
}
