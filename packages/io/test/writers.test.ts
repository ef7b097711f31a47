import {
  box,
  cellCentroids,
  createMesh,
  interval,
  polyline,
  rectangle,
  boundary,
} from '@larmor/mesh';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatMsh, formatPvd, formatVtu, parseMesh, parseMeshData } from '../src/index.js';
import { expectRefusal, facetsOf, regionsOf, twoCells } from './support/meshes.js';

const cube = box([2e-9, 1e-9, 1e-9], { size: 1e-9 });
const SHAPES = [
  interval(1, { size: 0.3 }),
  polyline([
    [0, 0],
    [1, 1],
    [2, 0],
  ]),
  rectangle([1, 0.7], { size: 0.4 }),
  boundary(cube).mesh,
  cube,
];

/** One of the shapes with random, overlapping regions of any tags, and random fields. */
const samples = (names, tags) =>
  fc.constantFrom(...SHAPES).chain((shape) => {
    const cells = fc.subarray([...Array(shape.cellCount).keys()], { minLength: 1 });
    const regions = fc
      .uniqueArray(fc.record({ name: names, tag: tags, cells }, { noNullPrototype: true }), {
        maxLength: 4,
        comparator: (a, b) => a.name === b.name || a.tag === b.tag,
      })
      .map((list) => list.sort((a, b) => a.tag - b.tag));
    const doubles = (length) => fc.float64Array({ minLength: length, maxLength: length });
    return fc.record({
      mesh: regions.map((list) =>
        createMesh({ ...shape, regions: list, periodic: [{ pairs: [0, 1] }] }),
      ),
      m: doubles(3 * shape.vertexCount),
      e: doubles(shape.cellCount),
    });
  });

const byTag = (groups) => groups.toSorted((a, b) => a.tag - b.tag);

describe('formatVtu', () => {
  it('keeps a mesh, its labels and its fields bit for bit', () => {
    const names = fc.oneof(
      fc.constantFrom('__proto__', '<a href="x">&amp;\n\t\'', 'region', '7'),
      fc.string({ unit: 'grapheme', minLength: 1 }),
    );
    fc.assert(
      fc.property(
        samples(names, fc.oneof(fc.integer({ min: -2, max: 3 }), fc.maxSafeInteger())),
        names,
        ({ mesh, m, e }, name) => {
          const read = parseMeshData(
            formatVtu(mesh, { pointData: new Map([[name, m]]), cellData: { e }, time: 1 }),
          );
          expect(read.mesh).toEqual({ ...mesh, facetGroups: byTag(mesh.facetGroups) });
          expect([...read.pointData]).toEqual([[name, { components: 3, values: m }]]);
          expect([...read.cellData.keys()]).toEqual(['region', 'e']);
          expect(read.cellData.get('e')).toEqual({ components: 1, values: e });
        },
      ),
      { seed: 1 },
    );
  });

  it('writes arrays that fill several blocks exactly', () => {
    const values = new Float64Array(2 ** 18).map((_, i) => i);
    const { cellData } = parseMeshData(formatVtu(twoCells(), { cellData: { wide: values } }));
    expect(cellData.get('wide').values.every((value, i) => value === i)).toBe(true);
    expect(cellData.get('wide').components).toBe(2 ** 17);
  });

  it('refuses an array of the wrong length', () => {
    expectRefusal(
      () => formatVtu(twoCells(), { pointData: { m: [1, 2, 3] } }),
      /"m" has 3 values.* 5 vertices/,
    );
  });
});

describe('formatMsh', () => {
  /** Each cell by its centroid, with its regions and its value, since the order may change. */
  function cellsOf(mesh, values) {
    const [centroids, n] = [cellCentroids(mesh), mesh.spaceDimension];
    return Object.fromEntries(
      [...values].map((value, cell) => [
        centroids.slice(n * cell, n * cell + n).join(),
        [
          value,
          mesh.regions
            .filter(({ cells }) => cells.includes(cell))
            .map(({ name, tag }) => [name, tag]),
        ],
      ]),
    );
  }

  it('keeps a mesh, its labels and its fields bit for bit', () => {
    const names = fc.constantFrom('__proto__', 'soft layer', '$EndPhysicalNames', 'µ', '7');
    fc.assert(
      fc.property(
        samples(names, fc.integer({ min: 1, max: 9 })),
        fc.boolean(),
        ({ mesh, m, e }, binary) => {
          const read = parseMeshData(
            formatMsh(mesh, { pointData: { m }, cellData: { e }, binary }),
          );
          expect(read.mesh.vertices).toEqual(mesh.vertices);
          expect(cellsOf(read.mesh, read.cellData.get('e').values)).toEqual(cellsOf(mesh, e));
          expect(facetsOf(read.mesh)).toEqual(facetsOf(mesh));
          expect(read.mesh.periodic).toEqual(mesh.periodic);
          expect(read.pointData.get('m').values).toEqual(m);
        },
      ),
      { seed: 1 },
    );
  });

  it('replaces the tags and names that MSH cannot hold, and keeps the groups apart', () => {
    const regions = [
      { tag: 0, cells: [0] },
      { name: 'a"\nb', tag: -4, cells: [1] },
      { name: "a' b", tag: 1, cells: [0, 1] },
    ];
    const mesh = parseMesh(formatMsh(twoCells({ regions })));
    expect(regionsOf(mesh)).toEqual({ 0: [0], "a' b": [1], "a' b 2": [0, 1] });
    expect(mesh.regions.map(({ tag }) => tag)).toEqual([1, 2, 3]);
  });
});

describe('formatPvd', () => {
  it('lists the snapshots with exact times and escaped names', () => {
    expect(
      formatPvd([{ time: 0.1 + 0.2, file: 'a&"b".vtu' }])
        .split('\n')
        .slice(1, 4),
    ).toEqual([
      '<VTKFile type="Collection" version="0.1">',
      '  <Collection>',
      '    <DataSet timestep="0.30000000000000004" part="0" file="a&#38;&#34;b&#34;.vtu"/>',
    ]);
  });
});
