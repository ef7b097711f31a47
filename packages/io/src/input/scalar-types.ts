/** The size in bytes of each binary number type. The names are those of VTK's XML formats. */
export const SCALAR_BYTES = {
  Int8: 1,
  UInt8: 1,
  Int16: 2,
  UInt16: 2,
  Int32: 4,
  UInt32: 4,
  Int64: 8,
  UInt64: 8,
  Float32: 4,
  Float64: 8,
} as const;

/** A binary number type. */
export type ScalarType = keyof typeof SCALAR_BYTES;

/** Whether a name is that of a binary number type. */
export function isScalarType(name: string): name is ScalarType {
  return Object.hasOwn(SCALAR_BYTES, name);
}

/** A view of exactly these bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The number at an offset. Integers beyond 2⁵³ are rounded. */
export function scalarAt(view: DataView, at: number, type: ScalarType, little: boolean): number {
  switch (type) {
    case 'Float64':
      return view.getFloat64(at, little);
    case 'Int32':
      return view.getInt32(at, little);
    case 'UInt64':
    case 'Int64': {
      const high = view.getInt32(little ? at + 4 : at, little);
      const low = view.getUint32(little ? at : at + 4, little);
      return 2 ** 32 * (type === 'Int64' ? high : high >>> 0) + low;
    }
    case 'Float32':
      return view.getFloat32(at, little);
    case 'UInt32':
      return view.getUint32(at, little);
    case 'Int16':
      return view.getInt16(at, little);
    case 'UInt16':
      return view.getUint16(at, little);
    case 'Int8':
      return view.getInt8(at);
    case 'UInt8':
      return view.getUint8(at);
  }
}

/** The numbers that some bytes hold. */
export function decodeScalars(bytes: Uint8Array, type: ScalarType, little: boolean): Float64Array {
  const view = viewOf(bytes);
  const size = SCALAR_BYTES[type];
  const values = new Float64Array(Math.floor(bytes.length / size));
  for (let i = 0; i < values.length; i++) values[i] = scalarAt(view, size * i, type, little);
  return values;
}
