// Binary files laid out from the formats' specifications, without the writers under test.
import { deflateSync } from 'node:zlib';
import { CELLS, POINTS } from './meshes.js';

const WRITERS = {
  UInt8: ['setUint8', 1],
  UInt16: ['setUint16', 2],
  Int32: ['setInt32', 4],
  UInt32: ['setUint32', 4],
  Int64: ['setBigInt64', 8],
  UInt64: ['setBigUint64', 8],
  Float32: ['setFloat32', 4],
  Float64: ['setFloat64', 8],
};

export function pack(type, values, little = true) {
  const [method, size] = WRITERS[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((x, i) => view[method](size * i, method.includes('Big') ? BigInt(x) : x, little));
  return Buffer.from(view.buffer);
}

export const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));

const point = (k) => POINTS.slice(3 * k, 3 * k + 3);

export function binaryMsh22(little) {
  const ints = (...values) => pack('Int32', values, little);
  return join(
    ['$MeshFormat\n2.2 1 8\n', ints(1), '\n$EndMeshFormat\n$Nodes\n5\n'],
    [0, 1, 2, 3, 4].flatMap((k) => [ints(10 + k), pack('Float64', point(k), little)]),
    ['\n$EndNodes\n$Elements\n2\n', ints(4, 2, 2)],
    [ints(1, 7, 1, 10, 11, 12, 13), ints(2, 8, 2, 10, 11, 12, 14), '\n$EndElements\n'],
  );
}

export function binaryMsh41(little, dataSize = 8) {
  const ints = (...values) => pack('Int32', values, little);
  const sizes = (...values) => pack(`UInt${8 * dataSize}`, values, little);
  const doubles = (values) => pack('Float64', values, little);
  const volume = (tag) => [
    ints(tag),
    doubles([0, 0, 0, 0, 0, 0]),
    sizes(1),
    ints(6 + tag),
    sizes(0),
  ];
  return join(
    [`$MeshFormat\n4.1 1 ${dataSize}\n`, ints(1), '\n$EndMeshFormat\n'],
    ['$Entities\n', sizes(0, 0, 0, 2), ...volume(1), ...volume(2), '\n$EndEntities\n'],
    ['$Nodes\n', sizes(1, 5, 10, 14), ints(3, 1, 0), sizes(5, 10, 11, 12, 13, 14), doubles(POINTS)],
    ['\n$EndNodes\n$Elements\n', sizes(2, 2, 1, 2)],
    [ints(3, 1, 4), sizes(1, 1, 10, 11, 12, 13), ints(3, 2, 4), sizes(1, 2, 10, 11, 12, 14)],
    '\n$EndElements\n',
  );
}

export function binaryVtk51() {
  const big = (type, values) => [pack(type, values, false), '\n'];
  return join(
    '# vtk DataFile Version 5.1\n\nBINARY\nDATASET UNSTRUCTURED_GRID\n',
    ['POINTS 5 float\n', ...big('Float32', POINTS)],
    ['CELLS 3 8\nOFFSETS vtktypeint64\n', ...big('Int64', [0, 4, 8])],
    ['CONNECTIVITY vtktypeint32\n', ...big('Int32', CELLS)],
    ['CELL_TYPES 2\n', ...big('Int32', [10, 10])],
    [
      'CELL_DATA 2\nFIELD FieldData 3\nlabel 1 2 string\n',
      [0xc2],
      'up',
      [0x80, 64],
      'x'.repeat(64),
    ],
    ['\nflag 1 2 bit\n', [0x80], '\nregion 1 2 unsigned_short\n', ...big('UInt16', [7, 8])],
  );
}

/** An array's header and data, as VTK's XML formats store them. */
function storedArray(bytes, { little, header, compress, blockSize }) {
  if (!compress) return [pack(header, [bytes.length], little), bytes];
  const blocks = Array.from({ length: Math.ceil(bytes.length / blockSize) }, (_, k) =>
    compress(bytes.subarray(k * blockSize, (k + 1) * blockSize)),
  );
  const sizes = [
    blocks.length,
    blockSize,
    bytes.length % blockSize,
    ...blocks.map((b) => b.length),
  ];
  return [pack(header, sizes, little), join(blocks)];
}

/** The two cells as VTU. `storage` is `inline`, `raw` or `base64`. */
export function binaryVtu({
  storage,
  little = true,
  header = 'UInt32',
  zlib = false,
  joined = false,
  blockSize = 16,
  compress = zlib && deflateSync,
  points = POINTS,
}) {
  let appended = Buffer.alloc(0);
  const array = (type, name, values, extra = '') => {
    const parts = storedArray(pack(type, values, little), { little, header, compress, blockSize });
    const text = (joined ? [join(parts)] : parts).map((part) => part.toString('base64')).join('');
    const start = `<DataArray type="${type}" Name="${name}" ${extra}`;
    if (storage === 'inline') return `${start} format="binary">\n${text}\n</DataArray>\n`;
    const offset = appended.length;
    appended = join(appended, storage === 'raw' ? parts : text);
    return `${start} format="appended" offset="${offset}"/>\n`;
  };
  return join(
    `<VTKFile type="UnstructuredGrid" byte_order="${little ? 'Little' : 'Big'}Endian"`,
    ` header_type="${header}"${compress ? ' compressor="vtkZLibDataCompressor"' : ''}>\n`,
    `<UnstructuredGrid><Piece NumberOfPoints="${points.length / 3}" NumberOfCells="2">\n`,
    ['<Points>', array('Float32', 'Points', points, 'NumberOfComponents="3"'), '</Points><Cells>'],
    [array('Int64', 'connectivity', CELLS), array('Int32', 'offsets', [4, 8])],
    [array('UInt8', 'types', [10, 10]), '</Cells><CellData>', array('UInt16', 'region', [7, 8])],
    [
      '</CellData><PointData>',
      array(
        'Float64',
        'x',
        points.filter((_, i) => i % 3 === 0),
      ),
    ],
    '</PointData></Piece></UnstructuredGrid>\n',
    storage === 'inline'
      ? []
      : [`<AppendedData encoding="${storage}">\n _`, appended, '\n</AppendedData>\n'],
    '</VTKFile>\n',
  );
}

/** Two triangles of the upper cell, of area 3/2 and 3/16. */
export function binaryStl(title) {
  const triangle = (...corners) => [pack('Float32', [0, 0, 0, ...corners.flatMap(point)]), [0, 0]];
  return join(title.padEnd(80), pack('UInt32', [2]), triangle(0, 2, 1), triangle(0, 1, 3));
}

/** A text OVF file with its data replaced by the same values in binary. */
export function binaryOvf(text, size, little) {
  const values = [size === 4 ? 1234567 : 123456789012345, 2, 0, -4, 0, 1.5, 0];
  return join(
    `${text.slice(0, text.indexOf('# Begin: data'))}# Begin: Data Binary ${size}\r\n`,
    pack(`Float${8 * size}`, values, little),
    `\n# End: Data Binary ${size}\n# End: Segment\n`,
  );
}
