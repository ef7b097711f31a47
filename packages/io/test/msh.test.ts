import { rectangle } from '@larmor/mesh';
import { describe, expect, it } from 'vitest';
import { parseMesh, parseMeshData } from '../src/index.js';
import { binaryMsh22, binaryMsh41 } from './support/binary-files.js';
import { expectRefusal, expectTwoCells, facetsOf, fixture, regionsOf } from './support/meshes.js';

const version2 = fixture('two-cells-22.msh');

/** An MSH 2.2 file from the lines of its nodes and elements. */
const msh = (nodes, elements, rest = '') =>
  `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${[nodes.length, ...nodes].join('\n')}\n$EndNodes\n` +
  `$Elements\n${[elements.length, ...elements].join('\n')}\n$EndElements\n${rest}`;

const SQUARE = ['1 0 0 0', '2 1 0 0', '3 1 1 0', '4 0 1 0'];
const HALVES = ['1 2 0 1 2 3', '2 2 0 1 3 4'];

describe('MSH', () => {
  it('keeps a cell once and in each of its groups, whatever the node tags', () => {
    const { mesh, format } = parseMeshData(version2);
    expectTwoCells(mesh);
    expect(format).toBe('msh-2.2-ascii');
    expect(regionsOf(mesh)).toEqual({ 'upper half': [0], 8: [1], both: [0, 1] });
    expect(mesh.regions.map(({ tag }) => tag)).toEqual([7, 8, 9]);
    expect(facetsOf(mesh)).toEqual({ base: [0, 1, 2] });
  });

  it('finds repeated cells in any place and with their corners in any order', () => {
    const { vertices, cells, cellCount } = rectangle([1, 1], { divisions: [30, 30] });
    const nodes = Array.from(
      { length: 31 * 31 },
      (_, v) => `${v + 1} ${vertices[2 * v]} ${vertices[2 * v + 1]} 0`,
    );
    const element = (cell, tag, order) =>
      `1 2 1 ${tag} ${order.map((k) => cells[3 * cell + k] + 1).join(' ')}`;
    const all = [...Array(cellCount).keys()];
    const repeated = all.filter((cell) => cell % 7 === 0);
    const mesh = parseMesh(
      msh(nodes, [
        ...all.map((cell) => element(cell, 1, [0, 1, 2])),
        ...repeated.map((cell) => element(cell, 2, [2, 1, 0])),
      ]),
    );
    expect([mesh.cells, regionsOf(mesh)]).toEqual([cells, { 1: all, 2: repeated }]);
  });

  it('aligns data with the mesh, and gives NaN where the file has none', () => {
    const { pointData, cellData } = parseMeshData(version2);
    expect([...pointData.get('height').values]).toEqual([NaN, NaN, NaN, 0.25, -0.5]);
    expect([...cellData.get('weight').values]).toEqual([1.5, 2.5]);
  });

  it('reads parametric nodes, tags beyond 32 bits and signed physical tags in version 4.1', () => {
    const mesh = parseMesh(fixture('two-cells-41.msh'));
    expectTwoCells(mesh);
    expect([regionsOf(mesh), facetsOf(mesh)]).toEqual([{ 7: [0], 8: [1] }, { 3: [0, 1, 2] }]);
  });

  it.each([true, false])('reads binary files (little-endian: %s)', (little) => {
    for (const file of [binaryMsh22(little), binaryMsh41(little), binaryMsh41(little, 4)]) {
      const mesh = parseMesh(file);
      expectTwoCells(mesh);
      expect(regionsOf(mesh)).toEqual({ 7: [0], 8: [1] });
    }
  });

  it.each([
    [['1 0 0 0', '2 1 0 0', '3 5 5 5'], '1 1 0 1 2', [1, 1]],
    [['1 0 0 0', '2 1 1 0'], '1 1 0 1 2', [1, 2]],
    [['1 0 0 0', '2 0 0 1'], '1 1 0 1 2', [1, 3]],
    [['1 0 0 0', '2 1 0 0', '3 0 1 -0'], '1 2 0 1 2 3', [2, 2]],
    [['1 0 0 1', '2 1 0 1', '3 0 1 1'], '1 2 0 1 2 3', [2, 3]],
  ])('drops the last coordinates only where they are all zero: %j', (nodes, element, wanted) => {
    const { dimension, spaceDimension } = parseMesh(msh(nodes, [element]));
    expect([dimension, spaceDimension]).toEqual(wanted);
  });

  it('leaves out of a facet group what bounds no cell', () => {
    const lines = ['3 1 1 5 1 2', '4 1 1 5 2 4', '5 1 1 6 1 9'];
    expect(facetsOf(parseMesh(msh([...SQUARE, '9 7 7 0'], [...HALVES, ...lines])))).toEqual({
      5: [0, 1],
    });
  });

  it('joins the periodic links of one map, from the master to its image', () => {
    const shift = (x, y) => `Affine 1 0 0 ${x} 0 1 0 ${y} 0 0 1 0 0 0 0 1`;
    const links = [
      `0 2 1\n${shift(1, 0)}\n1\n2 1`,
      `1 3 1\n${shift(0, 1)}\n2\n4 1\n3 2`,
      `0 3 4\n${shift(0.9999999999999999, -1e-17)}\n1\n3 4`,
    ];
    const mesh = parseMesh(
      msh(SQUARE, HALVES, `$Periodic\n3\n${links.join('\n')}\n$EndPeriodic\n`),
    );
    expect(mesh.periodic.map(({ pairs }) => [...pairs])).toEqual([
      [0, 1, 3, 2],
      [0, 3, 1, 2],
    ]);
  });

  it('takes names as data, and makes one group of tags that share a name', () => {
    const mesh = parseMesh(
      version2.replace('"upper half"', '"__proto__"').replace('3 9 "both"', '3 8 "__proto__"'),
    );
    expect(mesh.regions.map(({ name, cells }) => [name, [...cells]])).toEqual([
      ['__proto__', [0, 1]],
      ['9', [0, 1]],
    ]);
  });

  it.each([
    [
      '2.2 0 8',
      '4 0 8',
      /^a\.msh, line 5: MSH version 4\.0 is not supported; save .* 4\.1 or 2\.2/,
    ],
    ['$Comments', '$NOD', /line 1: MSH version 1\.0/],
    ['2 2 2 7 1', '2 3 2 7 1 5', /line 25: quadrilaterals are not supported/],
    ['3 4 2 7', '3 5 2 7', /line 26: hexahedra/],
    ['3 4 2 7', '3 6 2 7', /line 26: prisms/],
    ['3 4 2 7', '3 14 2 7', /line 26: pyramids/],
    ['3 4 2 7', '3 999 2 7', /line 26: the element type 999 is unknown/],
    ['10 1.5 0 0', '10 1,5 0 0', /line 16: expected a number, but found "1,5"/],
    ['10 1.5 0 0', '10 nan 0 0', /line 16: the coordinates .* not all finite/],
    ['41 0 0 0.25', '43 0 0 0.25', /line 26: node 41 is not defined/],
    ['5 9 9 9', '10 9 9 9', /line 18: node 10 is defined twice/],
    ['42 0 0 -0.5', '42 1 1 0', /line 28: cell 1 is degenerate/],
    ['$Nodes\n6', '$Nodes\n5', /line 20: expected \$EndNodes, but found "42"/],
    ['$Nodes\n6', '$Nodes\n4000000000', /line 14: 4000000000 nodes are announced/],
  ])('refuses %j turned into %j', (from, to, message) => {
    expectRefusal(
      () =>
        parseMesh(
          version2.replace(from, () => to),
          { name: 'a.msh' },
        ),
      message,
    );
  });

  it('places a fault in binary data by its byte', () => {
    const file = binaryMsh22(true);
    const offset = file.length - '\n$EndElements\n'.length - 4;
    file.writeInt32LE(99, offset);
    expectRefusal(() => parseMesh(file), `byte ${offset}: node 99 is not defined`);
  });
});
