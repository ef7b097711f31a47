import type { Mesh } from '@larmor/mesh';
import { cached } from '@larmor/mesh/internal';
import { zlibSync } from 'fflate';
import type { DataArray } from '../mesh-data.js';
import { ByteWriter } from '../output/byte-writer.js';
import { checkedFields, type MeshFields, spatialCoordinates } from '../output/fields.js';
import { encodeBase64 } from './base64.js';
import { LINEAR_CELLS } from './cell-types.js';
import { groupArrays, type IntegerArrays } from './group-arrays.js';
import { escapeXml } from './xml-escape.js';

type Values = Uint8Array | Int32Array | Float64Array;

const TYPE_BY_SIZE: Readonly<Record<number, string>> = { 1: 'UInt8', 4: 'Int32', 8: 'Float64' };
const BLOCK_BYTES = 1 << 20;

/** Typed arrays are written as they lie in memory. */
const BYTE_ORDER = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'LittleEndian' : 'BigEndian';

function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** The header gives the number of blocks, their size, that of a partial last one, and each packed size. */
function writeCompressed(out: ByteWriter, bytes: Uint8Array): void {
  const header = [Math.ceil(bytes.length / BLOCK_BYTES), BLOCK_BYTES, bytes.length % BLOCK_BYTES];
  const blocks = new ByteWriter();
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const block = zlibSync(bytes.subarray(at, at + BLOCK_BYTES), { level: 1 });
    header.push(block.length);
    blocks.bytes(block);
  }
  out.bytes(encodeBase64(bytesOf(Uint32Array.from(header))));
  out.bytes(encodeBase64(blocks.finish()));
}

function writeArray(out: ByteWriter, name: string, values: Values, components = 1): void {
  const type = TYPE_BY_SIZE[values.BYTES_PER_ELEMENT];
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  const tuples = values.length / components;
  out.text(`<DataArray type="${type}" Name="${escapeXml(name)}"${shape}`);
  out.text(` NumberOfTuples="${tuples}" format="binary">`);
  writeCompressed(out, bytesOf(values));
  out.text('</DataArray>\n');
}

function writeFields(out: ByteWriter, fields: Map<string, DataArray>): void {
  for (const [name, { values, components }] of fields) writeArray(out, name, values, components);
}

function formatArrays(arrays: IntegerArrays): Uint8Array {
  const out = new ByteWriter();
  for (const [name, values] of arrays) writeArray(out, name, values);
  return out.finish();
}

function formatGeometry(mesh: Mesh): Uint8Array {
  const { cells, cellCount, dimension } = mesh;
  const ends = new Int32Array(cellCount).map((_, cell) => (dimension + 1) * (cell + 1));
  const out = new ByteWriter();
  out.text('<Points>\n');
  writeArray(out, 'Points', spatialCoordinates(mesh), 3);
  out.text('</Points>\n<Cells>\n');
  writeArray(out, 'connectivity', cells);
  writeArray(out, 'offsets', ends);
  writeArray(out, 'types', new Uint8Array(cellCount).fill(LINEAR_CELLS[dimension]));
  out.text('</Cells>\n');
  return out.finish();
}

/** A run writes one mesh many times, so all that depends only on the mesh is compressed once. */
const meshParts = cached((mesh: Mesh) => {
  const { fieldData, cellData } = groupArrays(mesh);
  return {
    geometry: formatGeometry(mesh),
    fieldArrays: formatArrays(fieldData),
    cellArrays: formatArrays(cellData),
    reservedNames: [...cellData.keys()],
  };
});

/**
 * A mesh and its fields as a VTU file, in double precision and compressed. The integer cell array
 * `region` holds the tag of each cell's first region, and takes the place of a given array of that
 * name. Names, overlaps, facet groups and periodicity are kept too.
 */
export function formatVtu(mesh: Mesh, fields: MeshFields = {}): Uint8Array {
  const { pointData, cellData } = checkedFields(mesh, fields);
  const { geometry, fieldArrays, cellArrays, reservedNames } = meshParts(mesh);
  for (const name of reservedNames) cellData.delete(name);

  const out = new ByteWriter();
  out.text('<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="1.0" ');
  out.text(`byte_order="${BYTE_ORDER}" header_type="UInt32" compressor="vtkZLibDataCompressor">\n`);
  out.text('<UnstructuredGrid>\n<FieldData>\n');
  if (fields.time !== undefined) writeArray(out, 'TimeValue', Float64Array.of(fields.time));
  out.bytes(fieldArrays);
  out.text('</FieldData>\n');
  out.text(`<Piece NumberOfPoints="${mesh.vertexCount}" NumberOfCells="${mesh.cellCount}">\n`);
  out.bytes(geometry);
  out.text('<PointData>\n');
  writeFields(out, pointData);
  out.text('</PointData>\n<CellData>\n');
  out.bytes(cellArrays);
  writeFields(out, cellData);
  out.text('</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n');
  return out.finish();
}
