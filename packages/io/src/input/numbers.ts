import { decodeScalars, SCALAR_BYTES, scalarAt, type ScalarType, viewOf } from './scalar-types.js';
import type { Scanner } from './scanner.js';

/** The numbers at a scanner's position, so that one reader serves a format's text and binary form. */
export interface Numbers {
  /** The next number. */
  next(type: ScalarType): number;
  /** The next `count` numbers. */
  array(type: ScalarType, count: number): Float64Array;
  /** Moves from a line of text to the numbers after it. */
  begin(): void;
}

/** Numbers written as words. */
export function textNumbers(scanner: Scanner): Numbers {
  const next = (type: ScalarType): number =>
    type === 'Float64' || type === 'Float32' ? scanner.real() : scanner.integer();
  return {
    next,
    array(type, count) {
      const values = new Float64Array(scanner.checkCount(count, 'numbers', 2));
      for (let i = 0; i < count; i++) values[i] = next(type);
      return values;
    },
    begin: () => void scanner.atEnd(),
  };
}

/** Numbers stored as bytes. */
export function binaryNumbers(scanner: Scanner, littleEndian: boolean): Numbers {
  const { bytes } = scanner.source;
  const view = viewOf(bytes);
  return {
    next: (type) => scalarAt(view, takeBytes(scanner, SCALAR_BYTES[type]), type, littleEndian),
    array(type, count) {
      const size = SCALAR_BYTES[type];
      const start = takeBytes(scanner, size * scanner.checkCount(count, 'numbers', size));
      return decodeScalars(bytes.subarray(start, scanner.position), type, littleEndian);
    },
    begin: () => scanner.skipLine(),
  };
}

/** Moves over some bytes and returns their offset. */
export function takeBytes(scanner: Scanner, count: number): number {
  scanner.mark = scanner.position;
  scanner.position += count;
  if (scanner.position > scanner.end) throw scanner.error('the file ends inside binary data');
  return scanner.mark;
}
