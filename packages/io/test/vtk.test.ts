import { measure } from '@larmor/mesh';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseMesh, parseMeshData } from '../src/index.js';
import { binaryVtk51, binaryVtu } from './support/binary-files.js';
import {
  expectRefusal,
  expectTwoCells,
  facetsOf,
  fixture,
  POINTS,
  regionsOf,
} from './support/meshes.js';

const edit = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1');

describe('VTU', () => {
  const encodings = ['inline', 'raw', 'base64'].flatMap((storage) =>
    [true, false].flatMap((little) =>
      ['UInt32', 'UInt64'].flatMap((header) =>
        [{}, { joined: true }, { zlib: true }].map((more) => ({
          storage,
          little,
          header,
          ...more,
        })),
      ),
    ),
  );

  it.each(encodings)('reads %j', (encoding) => {
    const { mesh, pointData } = parseMeshData(binaryVtu(encoding));
    expectTwoCells(mesh);
    expect(regionsOf(mesh)).toEqual({ 7: [0], 8: [1] });
    expect([...pointData.get('x').values]).toEqual([0, 1.5, 0, 0, 0]);
  });

  it('reads an array of exactly one block of 32,768 bytes', () => {
    const points = [...POINTS, ...Array(3 * (4096 - 5)).fill(1)];
    const { pointData } = parseMeshData(
      binaryVtu({ storage: 'raw', zlib: true, blockSize: 32768, points }),
    );
    expect([...pointData.get('x').values]).toEqual([0, 1.5, 0, 0, 0]);
  });

  it('joins pieces at their common points', () => {
    const { mesh, pointData } = parseMeshData(fixture('two-cells.vtu'));
    expectTwoCells(mesh);
    expect(regionsOf(mesh)).toEqual({ 7: [0], 8: [1] });
    expect([...pointData.get('z>0 & μ').values]).toEqual([0, 0, 0, 1, -1]);
  });

  it('reads XML PolyData', () => {
    const array = (name, values) => `<DataArray type="Int32" Name="${name}">${values}</DataArray>`;
    const { mesh, format } = parseMeshData(
      '<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="3" NumberOfPolys="1">' +
        `<Points>${array('Points', '0 0 1 3 0 1 0 2 1')}</Points>` +
        `<Polys>${array('connectivity', '0 1 2')}${array('offsets', 3)}</Polys>` +
        '</Piece></PolyData></VTKFile>',
    );
    expect([format, mesh.spaceDimension, measure(mesh)]).toEqual(['vtp-ascii', 3, 3]);
  });

  const compressed = binaryVtu({ storage: 'raw', zlib: true });

  it.each([
    ['ZLib', 'LZ4', /compressed with LZ4, which is not supported; save the file with zlib/],
    ['ZLib', 'LZMA', /compressed with LZMA/],
    ['type="UnstructuredGrid"', 'type="ImageData"', /"ImageData" is not supported/],
    ['NumberOfPoints="5"', 'NumberOfPoints="5000000"', /claims 60 bytes, but must have 60000000/],
    ['NumberOfPoints="5"', 'NumberOfPoints="5000000000"', /expand past the limit of 1 GiB/],
    ['</Cells>', '</Cell>', /line 7: "<\/Cell>" does not close "<Cells>"/],
  ])('refuses %j turned into %j', (from, to, message) => {
    expectRefusal(() => parseMesh(edit(compressed, from, to)), message);
  });

  it.each([
    ['inflates to more than it claims', () => deflateSync(Buffer.alloc(1 << 16))],
    ['inflates to less than it claims', (block) => deflateSync(block.subarray(1))],
    ['fails its checksum', (block) => deflateSync(block, { level: 0 }).fill(1, 7, 8)],
  ])('refuses a block that %s', (_, compress) => {
    expectRefusal(
      () => parseMesh(binaryVtu({ storage: 'raw', compress })),
      /damaged in compressed block 1/,
    );
  });
});

describe('legacy VTK', () => {
  const text = fixture('two-cells.vtk');
  const start = (type) => `# vtk DataFile Version 2.0\nASCII\nASCII\nDATASET ${type}\n`;

  it('reads attributes, fields and metadata', () => {
    const { mesh, pointData, cellData } = parseMeshData(text);
    expectTwoCells(mesh);
    expect([regionsOf(mesh), facetsOf(mesh)]).toEqual([{ 7: [0], 8: [1] }, { 3: [0, 1, 2] }]);
    expect([...pointData.keys()]).toEqual(['unit m', 'height']);
    expect([...pointData.get('unit m').values.slice(9)]).toEqual([-1, 0, 0, 0, -1, 0]);
    expect([...cellData.get('material').values]).toEqual([7, 8]);
  });

  it('reads version 5.1 in binary, with a blank title, strings and bits', () => {
    const { mesh, format } = parseMeshData(binaryVtk51());
    expectTwoCells(mesh);
    expect([format, regionsOf(mesh)]).toEqual(['vtk-5.1-binary', { 7: [0], 8: [1] }]);
  });

  it('splits the strips and poly-lines of POLYDATA, and keeps their orientation and data', () => {
    const mesh = parseMesh(
      `${start('POLYDATA')}POINTS 5 float 0 0 1 1 0 1 0 1 1 1 1 1 0 2 1\n` +
        'TRIANGLE_STRIPS 1 5 4 0 1 2 3\nPOLYGONS 1 4 3 2 3 4\nLINES 1 4 3 0 1 3\n' +
        'CELL_DATA 3 SCALARS region int 1 LOOKUP_TABLE default 1 2 3',
    );
    expect([...mesh.cells]).toEqual([2, 3, 4, 0, 1, 2, 2, 1, 3]);
    expect([regionsOf(mesh), facetsOf(mesh)]).toEqual([{ 2: [0], 3: [1, 2] }, { 1: [0, 1, 1, 3] }]);
  });

  it.each([22, 69, 76])('takes the corners of a curved triangle of type %i', (type) => {
    const mesh = parseMesh(
      `${start('UNSTRUCTURED_GRID')}POINTS 6 float 0 0 0 2 0 0 0 2 0 1 0 1 1 1 1 0 1 1\n` +
        `CELLS 1 7 6 0 1 2 3 4 5 CELL_TYPES 1 ${type}`,
    );
    expect([...mesh.vertices]).toEqual([0, 0, 2, 0, 0, 2]);
  });

  it.each([
    ['1 5 10 10', '1 5 9 10', /line 18: quadrilaterals are not supported/],
    ['1 5 10 10', '1 5 10 12', /hexahedra/],
    ['1 5 10 10', '1 5 10 5', /cell 3 of type 5 has 4 points/],
    ['4 0 1 2 4', '4 0 1 2 5', /cell 3 has the point 5, which is not defined/],
    ['UNSTRUCTURED_GRID', 'STRUCTURED_POINTS', /line 4: the data set "STRUCTURED_POINTS"/],
    ['POINTS 5', 'POINTS 5000000000', /15000000000 numbers are announced/],
  ])('refuses %j turned into %j', (from, to, message) => {
    expectRefusal(() => parseMesh(text.replace(from, to)), message);
  });
});
