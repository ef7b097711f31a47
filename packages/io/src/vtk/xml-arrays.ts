import { type FormatError, quote } from '../format-error.js';
import { BEST_COMPRESSION, inflateZlib } from '../input/inflate.js';
import { textNumbers } from '../input/numbers.js';
import {
  decodeScalars,
  isScalarType,
  SCALAR_BYTES,
  type ScalarType,
} from '../input/scalar-types.js';
import { Scanner } from '../input/scanner.js';
import type { Source } from '../input/source.js';
import { Base64Decoder } from './base64.js';
import { childNamed, countOf, type XmlElement } from './xml.js';

const ZLIB = 'vtkZLibDataCompressor';

/** Gives the next bytes of an array. */
type Take = (count: number) => Uint8Array;

/** Reads the `<DataArray>` elements of a VTK XML file, in each of their encodings. */
export class XmlArrays {
  readonly #source: Source;
  readonly #littleEndian: boolean;
  readonly #headerType: ScalarType;
  readonly #compressor: string;
  readonly #appended: XmlElement | undefined;

  constructor(source: Source, root: XmlElement) {
    const option = <Value extends string>(key: string, values: readonly Value[]): Value => {
      const given = root.attributes.get(key) ?? values[0];
      const value = values.find((known) => known === given);
      if (value) return value;
      throw source.error(`${key} must be ${values.join(' or ')}, not ${quote(given)}`, root.offset);
    };
    this.#source = source;
    this.#littleEndian = option('byte_order', ['LittleEndian', 'BigEndian']) === 'LittleEndian';
    this.#headerType = option('header_type', ['UInt32', 'UInt64']);
    this.#compressor = root.attributes.get('compressor') ?? '';
    this.#appended = childNamed(root, 'AppendedData');
    if (this.#appended && source.find('</VTKFile', Math.max(0, source.bytes.length - 4096)) < 0) {
      throw source.error('the file ends inside the appended data', source.bytes.length);
    }
  }

  /** How an array is stored, such as `appended-base64-zlib`. */
  encodingOf(array: XmlElement): string {
    const format = array.attributes.get('format') ?? 'ascii';
    if (format === 'ascii') return format;
    const storage = format === 'appended' ? `appended-${this.#appendedEncoding}` : 'base64';
    return this.#compressor ? `${storage}-zlib` : storage;
  }

  /** The values of an array that must hold `count` numbers. */
  read(array: XmlElement, count: number): Float64Array {
    const type = array.attributes.get('type') ?? '';
    if (!isScalarType(type)) throw this.error(array, `has the unknown type ${quote(type)}`);
    if (count === 0) return new Float64Array(0);
    if (this.encodingOf(array) === 'ascii') return this.#readText(array, count);
    // This also bounds arrays that all claim the same appended bytes.
    this.#source.expand(8 * count, array.offset);
    const take = this.#open(array);
    const size = count * SCALAR_BYTES[type];
    if (!this.#compressor) this.#checkSize(array, this.#header(take, 1)[0], size);
    const bytes = this.#compressor ? this.#inflate(array, take, size) : take(size);
    return decodeScalars(bytes, type, this.#littleEndian);
  }

  /** The error for a fault of an array, at its tag unless an offset says better. */
  error(array: XmlElement, fault: string, offset = array.offset): FormatError {
    const name = array.attributes.get('Name');
    return this.#source.error(`the array ${name ? `${quote(name)} ` : ''}${fault}`, offset);
  }

  get #appendedEncoding(): string {
    return this.#appended?.attributes.get('encoding') === 'base64' ? 'base64' : 'raw';
  }

  #readText(array: XmlElement, count: number): Float64Array {
    const scanner = new Scanner(this.#source);
    scanner.mark = array.offset;
    scanner.position = array.text?.start ?? array.offset;
    scanner.end = array.text?.end ?? array.offset;
    const values = textNumbers(scanner).array('Float64', count);
    if (scanner.atEnd()) return values;
    throw this.error(array, `has more than its ${count} numbers`, scanner.position);
  }

  /** The range in which an array's bytes start, and whether they are in Base64. */
  #locate(array: XmlElement): { start: number; end: number; base64: boolean } {
    const format = array.attributes.get('format') ?? '';
    if (format !== 'binary' && format !== 'appended') {
      throw this.error(array, `has the unknown format ${quote(format)}`);
    }
    const text = (format === 'binary' ? array : this.#appended)?.text;
    if (text && format === 'binary') return { ...text, base64: true };
    const underscore = text ? this.#source.find('_', text.start) : -1;
    if (!text || underscore < 0) throw this.error(array, 'has no data');
    const start = underscore + 1 + countOf(this.#source, array, 'offset');
    return { start, end: text.end, base64: this.#appendedEncoding === 'base64' };
  }

  #open(array: XmlElement): Take {
    const { start, end, base64 } = this.#locate(array);
    const stored = this.#source.bytes.subarray(0, end);
    const decoder = new Base64Decoder(stored, start);
    let at = start;
    return (count) => {
      const bytes = base64 ? decoder.take(count) : stored.subarray(at, (at += count));
      if (bytes?.length === count) return bytes;
      throw this.error(array, 'is truncated or damaged', Math.min(decoder.position, end));
    };
  }

  #header(take: Take, count: number): Float64Array {
    const type = this.#headerType;
    return decodeScalars(take(count * SCALAR_BYTES[type]), type, this.#littleEndian);
  }

  #checkSize(array: XmlElement, claimed: number, needed: number): void {
    if (claimed === needed) return;
    throw this.error(array, `claims ${claimed} bytes, but must have ${needed}`);
  }

  #inflate(array: XmlElement, take: Take, size: number): Uint8Array {
    if (this.#compressor !== ZLIB) {
      const method = /^vtk(\w+)DataCompressor$/.exec(this.#compressor)?.[1];
      const fault = `is compressed with ${method ?? quote(this.#compressor)}, which is not supported`;
      throw this.error(array, `${fault}; save the file with zlib or without compression`);
    }
    // A last block that is full has the partial size 0.
    const [blocks, blockSize, partialSize] = this.#header(take, 3);
    this.#checkSize(array, (blocks - 1) * blockSize + (partialSize || blockSize), size);
    const packed = Array.from(this.#header(take, blocks), (packedSize) => take(packedSize));
    if (size > BEST_COMPRESSION * packed.reduce((sum, block) => sum + block.length, 0)) {
      throw this.error(array, `claims ${size} bytes, which its compressed data cannot hold`);
    }
    const bytes = new Uint8Array(size);
    packed.forEach((block, k) => {
      const end = k === blocks - 1 ? size : (k + 1) * blockSize;
      if (inflateZlib(block, bytes.subarray(k * blockSize, end))) return;
      throw this.error(array, `is damaged in compressed block ${k + 1} of ${blocks}`);
    });
    return bytes;
  }
}
