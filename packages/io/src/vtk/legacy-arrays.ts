import { quote } from '../format-error.js';
import { binaryNumbers, type Numbers, takeBytes, textNumbers } from '../input/numbers.js';
import type { ScalarType } from '../input/scalar-types.js';
import type { Scanner } from '../input/scanner.js';
import { decodeEightBit } from '../input/text.js';
import type { DataArray } from '../mesh-data.js';

/** Types by their names in lower case. An id is written as 32 bits whatever its size in memory. */
const TYPES = new Map<string, ScalarType>([
  ['char', 'Int8'],
  ['signed_char', 'Int8'],
  ['unsigned_char', 'UInt8'],
  ['short', 'Int16'],
  ['unsigned_short', 'UInt16'],
  ['int', 'Int32'],
  ['vtkidtype', 'Int32'],
  ['unsigned_int', 'UInt32'],
  ['long', 'Int64'],
  ['unsigned_long', 'UInt64'],
  ['float', 'Float32'],
  ['double', 'Float64'],
  ...(['Int8', 'UInt8', 'Int16', 'UInt16', 'Int32', 'UInt32', 'Int64', 'UInt64'] as const).map(
    (type) => [`vtktype${type.toLowerCase()}`, type] as const,
  ),
]);

/** The attributes of the form `KEYWORD name type`, with their numbers of components. */
const FIXED_ATTRIBUTES = new Map([
  ['VECTORS', 3],
  ['NORMALS', 3],
  ['TENSORS', 9],
  ['TENSORS6', 6],
  ['GLOBAL_IDS', 1],
  ['PEDIGREE_IDS', 1],
  ['EDGE_FLAGS', 1],
]);

/** Reads the arrays of a legacy VTK file. Binary data is always big-endian. */
export class LegacyArrays {
  readonly scanner: Scanner;
  readonly #binary: boolean;
  readonly #numbers: Numbers;

  constructor(scanner: Scanner, binary: boolean) {
    this.scanner = scanner;
    this.#binary = binary;
    this.#numbers = binary ? binaryNumbers(scanner, false) : textNumbers(scanner);
  }

  /** The tuples after the current line, whose type is given or is the next word. */
  read(tuples: number, components: number, type = this.scanner.word()): Float64Array {
    const values = this.#readNumbers(tuples * components, type);
    this.#skipMetadata(components);
    return values;
  }

  /** Reads the attribute that a keyword starts, if it starts one, for `count` points or cells. */
  readAttribute(keyword: string, count: number, arrays: Map<string, DataArray>): boolean {
    const { scanner } = this;
    const fixed = FIXED_ATTRIBUTES.get(keyword);
    const colourType = this.#binary ? 'unsigned_char' : 'float';
    if (fixed) this.#readNamed(arrays, this.#name(), fixed, count, scanner.word());
    else if (keyword === 'SCALARS') this.#readScalars(arrays, count);
    else if (keyword === 'FIELD') this.readField(arrays, count);
    else if (keyword === 'TEXTURE_COORDINATES') {
      this.#readNamed(arrays, this.#name(), scanner.integer(), count, scanner.word());
    } else if (keyword === 'COLOR_SCALARS' || keyword === 'LOOKUP_TABLE') {
      scanner.skipWord();
      this.read(keyword === 'LOOKUP_TABLE' ? 4 : count, scanner.integer(), colourType);
    } else return false;
    return true;
  }

  /** Reads what follows `FIELD`. Each array must have `count` tuples, if that is given. */
  readField(arrays: Map<string, DataArray>, count?: number): void {
    const { scanner } = this;
    scanner.skipWord();
    for (let left = scanner.count('arrays'); left > 0; left--) {
      const name = this.#name();
      if (name === 'NULL_ARRAY') continue;
      const [components, tuples] = [scanner.integer(), scanner.integer()];
      if (tuples !== (count ?? tuples)) {
        throw scanner.error(`the array ${quote(name)} has ${tuples} tuples instead of ${count}`);
      }
      this.#readNamed(arrays, name, components, tuples, scanner.word());
    }
  }

  #readNumbers(count: number, typeName: string): Float64Array {
    const type = TYPES.get(typeName.toLowerCase());
    if (!type) throw this.scanner.error(`expected a number type, but found ${quote(typeName)}`);
    this.#numbers.begin();
    return this.#numbers.array(this.#binary ? type : 'Float64', count);
  }

  /** In a name, %XX stands for a byte. */
  #name(): string {
    return this.scanner.word().replace(/(?:%[\da-f]{2})+/gi, (run) => {
      const bytes = Uint8Array.from(run.split('%').slice(1), (hex) => parseInt(hex, 16));
      return decodeEightBit(bytes);
    });
  }

  #readScalars(arrays: Map<string, DataArray>, count: number): void {
    const { scanner } = this;
    const [name, type] = [this.#name(), scanner.word()];
    const components = scanner.atLineEnd() ? 1 : scanner.integer();
    if (scanner.accept('LOOKUP_TABLE')) scanner.skipWord();
    this.#readNamed(arrays, name, components, count, type);
  }

  #readNamed(
    arrays: Map<string, DataArray>,
    name: string,
    components: number,
    tuples: number,
    type: string,
  ): void {
    if (components < 1) throw this.scanner.error(`the array ${quote(name)} has no components`);
    const count = components * tuples;
    if (/^(utf8_)?string$/i.test(type)) this.#skipStrings(count);
    else if (/^bit$/i.test(type))
      this.#readNumbers(this.#binary ? Math.ceil(count / 8) : count, 'char');
    else arrays.set(name, { components, values: this.#readNumbers(count, type) });
    this.#skipMetadata(components);
  }

  /** In binary, the first two bits of a string's length tell the size of that length. */
  #skipStrings(count: number): void {
    if (!this.#binary) return this.#skipTextStrings(count);
    this.#numbers.begin();
    for (let left = count; left > 0; left--) {
      const first = this.#numbers.next('UInt8');
      const rest = this.#numbers.array('UInt8', (8 >> (first >> 6)) - 1);
      const length = rest.reduce((sum, byte) => 256 * sum + byte, first & 0x3f);
      takeBytes(this.scanner, length);
    }
  }

  /** As text, a string is a line of one word, or a blank line if it is empty. */
  #skipTextStrings(count: number): void {
    const { scanner } = this;
    const atString = (): boolean => /^(?!METADATA$)\S+$/.test(scanner.peek(() => scanner.line()));
    for (let left = count; left > 0 && atString(); left--) scanner.line();
  }

  /** An array may be followed by its components' names and by keys with values. */
  #skipMetadata(components: number): void {
    const { scanner } = this;
    if (!scanner.accept('METADATA')) return;
    if (scanner.accept('COMPONENT_NAMES')) this.#skipTextStrings(components);
    if (!scanner.accept('INFORMATION')) return;
    for (let left = scanner.count('keys'); left > 0; left--) {
      scanner.expect('NAME');
      scanner.skipLine();
      scanner.expect('DATA');
      scanner.skipLine();
      this.#skipTextStrings(Infinity);
    }
  }
}
