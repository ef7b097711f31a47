import { measure } from '@larmor/mesh';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseMesh, parseMeshData } from '../src/index.js';
import { binaryStl } from './support/binary-files.js';
import { expectRefusal, expectTwoCells, facetsOf, fixture, regionsOf } from './support/meshes.js';

describe('Medit, Netgen and Patran', () => {
  it.each([
    ['mesh', 'medit', { 3: [0, 1, 2] }],
    ['vol', 'netgen-vol', { 3: [0, 1, 2] }],
    ['neutral', 'netgen-neutral', { 3: [0, 1, 2] }],
    ['pat', 'patran-neutral', {}],
  ])('reads .%s by its content, also gzipped', (extension, wanted, facets) => {
    const text = fixture(`two-cells.${extension}`);
    for (const data of [text, gzipSync(text)]) {
      const { mesh, format } = parseMeshData(data, { name: 'misleading.msh' });
      expectTwoCells(mesh);
      expect([format, regionsOf(mesh), facetsOf(mesh)]).toEqual([
        wanted,
        { 7: [0], 8: [1] },
        facets,
      ]);
    }
  });

  const points = ['0 0', '2 0', '0 2', '1 0', '1 1', '0 1'];
  const withSuffix = (suffix) => points.map((point) => point + suffix).join('\n');
  const planarVol = `mesh3d\ndimension\n2\nsurfaceelements\n1\n2 4 0 0 6 1 2 3 5 6 4\npoints\n6\n${withSuffix(' 0')}\n`;

  it.each([
    `MeshVersionFormatted 1 Dimension 2 Vertices 6 ${withSuffix(' 0')} TrianglesP2 1 1 2 3 4 5 6 4 EdgesP2 1 1 2 4 9`,
    `6\n${withSuffix('')}\n1\n4 1 2 3 5 6 4\n1\n9 1 2\n`,
    `${planarVol}edgesegmentsgi2\n1\n9 0 1 2 -1 -1 1 0 1 0 1 1\n`,
    `${planarVol}edgesegmentsgi3\n1\n1 2 -1 -1 0 1 8\n`,
  ])('reads a second-order triangle in the plane (%#)', (text) => {
    const mesh = parseMesh(text);
    expect([...mesh.vertices]).toEqual([0, 0, 2, 0, 0, 2]);
    expect([regionsOf(mesh), facetsOf(mesh)]).toEqual([{ 4: [0] }, { 9: [0, 1] }]);
  });

  it("keeps those of Netgen's identifications that are periodic", () => {
    const mesh = parseMesh(
      `${planarVol}identifications\n2\n1 2 1\n1 3 2\nidentificationtypes\n2\n3 2\n`,
    );
    expect(mesh.periodic.map(({ pairs }) => [...pairs])).toEqual([[0, 2]]);
  });

  it.each([
    ['mesh', 'Quadrilaterals\n0', 'Quadrilaterals\n1\n1 2 3 4 0', /line 18: quadrilaterals/],
    ['mesh', 'Tetrahedra', 'HexahedraQ2', /hexahedra/],
    ['mesh', '1 2 3 5 8', '1 2 3 6 8', /line 25: node 6 is not defined/],
    ['mesh', '1 2 3 5 8', '1 2 3 0 8', /line 25: node 0 is not defined/],
    ['mesh', /hedra\n2[^]*/, '', /line 22: the file ends after this keyword/],
    ['vol', '8 4 1 2 3 5', '8 6 1 2 3 5 4 4', /line 13: prisms/],
    ['vol', 'volumeelements\n2', 'volumeelements\n1', /line 13: there are more lines/],
    ['neutral', '8 1 2 3 5', '8 1 2 3 5 4', /line 9: pyramids/],
    ['pat', ' 2       2       5', ' 2       2       8', /line 23: hexahedra/],
    ['pat', /99 .*\n/, '', /ends without packet 99/],
  ])('refuses .%s with %j turned into %j', (extension, from, to, message) => {
    expectRefusal(() => parseMesh(fixture(`two-cells.${extension}`).replace(from, to)), message);
  });
});

describe('STL', () => {
  it.each([
    ['stl-ascii', fixture('corner.stl')],
    ['stl-binary', binaryStl('made by hand')],
    ['stl-binary', binaryStl('solid made by hand\nfacet normal')],
    ['stl-binary', binaryStl('S\0T\0L\0 \0i\0n\0 \0U\0T\0F\0')],
    ['stl-binary', Buffer.concat([binaryStl('solid'), Buffer.from('\n')])],
  ])('joins the corners of %s and keeps the orientation (%#)', (wanted, data) => {
    const { mesh, format } = parseMeshData(data);
    expect([format, mesh.vertexCount, measure(mesh)]).toEqual([wanted, 4, 1.6875]);
    expect([...mesh.cells]).toEqual([0, 1, 2, 0, 2, 3]);
  });

  it('refuses a count that the file cannot hold', () => {
    const file = binaryStl('made by hand').fill(0xff, 80, 84);
    expectRefusal(
      () => parseMesh(file, { name: 'a.STL' }),
      /announces 4294967295 triangles and holds 2/,
    );
  });
});

describe('content that is no mesh', () => {
  it.each([
    [' \n', /^a\.msh: the file is empty\.$/],
    ['Dear reader', /^a\.msh, line 1: .* one of the formats Gmsh MSH, VTU/],
    ['MFEM mesh v1.0', /MFEM's own format/],
    ['(0 "Grid:")', /a Fluent mesh/],
    ['ISO-10303-21;', /a STEP geometry/],
    ['\x01\0\0\0\x02\0\0\0', /Medit \.meshb/],
    ['<html></html>', /not a VTK file/],
    [fixture('version-1.ovf'), /an OVF field, not a mesh/],
  ])('is named (%#)', (text, message) => {
    expectRefusal(() => parseMesh(text, { name: 'a.msh' }), message);
  });
});
