import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  boundingBox,
  cellCentroids,
  cellMeasures,
  createMesh,
  findFacetGroup,
  findRegion,
  measure,
  MeshError,
  quality,
} from '../src/index.js';
import { unitGrid } from './support.js';

const square = {
  vertices: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  cells: [
    [0, 1, 2],
    [0, 2, 3],
  ],
};
const corner = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** An orthogonal map with no entry that binary fractions hold. */
const turn = ([x, y, z]) => [
  (x + 2 * y + 2 * z) / 3,
  (2 * x + y - 2 * z) / 3,
  (2 * x - 2 * y + z) / 3,
];

function errorOf(input) {
  try {
    createMesh(input);
  } catch (error) {
    expect(error).toBeInstanceOf(MeshError);
    return error;
  }
  return expect.unreachable('The input was accepted.');
}

describe('createMesh', () => {
  it('takes nested and flat arrays alike, and copies them', () => {
    const vertices = Float64Array.from(square.vertices.flat());
    const cells = Int32Array.from(square.cells.flat());
    const mesh = createMesh({ vertices, cells, dimension: 2 });
    vertices.fill(7);
    cells.fill(0);
    expect(mesh).toEqual(createMesh(square));
    expect(mesh).toMatchObject({ dimension: 2, spaceDimension: 2, vertexCount: 4, cellCount: 2 });
  });

  it('orients cells that fill their space, and leaves surfaces alone', () => {
    expect([...createMesh({ vertices: [[0], [2]], cells: [[1, 0]] }).cells]).toEqual([0, 1]);
    expect([...createMesh({ ...square, cells: [[0, 2, 1]] }).cells]).toEqual([0, 1, 2]);
    expect([...createMesh({ vertices: corner, cells: [[0, 1, 3, 2]] }).cells]).toEqual([
      0, 1, 2, 3,
    ]);
    expect([...createMesh({ vertices: corner, cells: [[0, 2, 1]] }).cells]).toEqual([0, 2, 1]);
  });

  it('drops unused vertices from cells, groups and pairs', () => {
    const mesh = createMesh({
      vertices: [
        [9, 9],
        [0, 0],
        [8, 8],
        [1, 0],
        [0, 1],
      ],
      cells: [[1, 3, 4]],
      facetGroups: [{ facets: [[4, 3]] }],
      periodic: [
        {
          pairs: [
            [3, 4],
            [0, 2],
          ],
        },
      ],
    });
    expect([...mesh.vertices]).toEqual([0, 0, 1, 0, 0, 1]);
    expect([...mesh.facetGroups[0].facets]).toEqual([2, 1]);
    expect([...mesh.periodic[0].pairs]).toEqual([1, 2]);
  });

  it('completes names and tags, and lists each member once', () => {
    const mesh = createMesh({
      ...square,
      regions: [
        { name: 'all', cells: [1, 0, 1] },
        { tag: 1, cells: [1] },
      ],
      facetGroups: [{ name: 'cut', tag: 7, facets: [0, 2, 2, 0] }],
    });
    expect(findRegion(mesh, 'all')).toEqual({ name: 'all', tag: 2, cells: Int32Array.of(0, 1) });
    expect(findRegion(mesh, 1).name).toBe('1');
    expect([...findFacetGroup(mesh, '7').facets]).toEqual([0, 2]);
    expect(() => findRegion(mesh, 'al')).toThrow(
      'no region "al". It has "all" (tag 2), "1" (tag 1)',
    );
  });

  it.each([
    ['an index out of range', [0, 2, 4], /refers to vertex 4/],
    ['a fractional index', [0, 2, 1.5], /refers to vertex 1.5/],
    ['an index beyond 32 bits', [0, 2, 2 ** 32 + 3], /refers to vertex 4294967299/],
    ['a short row', [0, 2], /must have 3 entries/],
    ['a repeated vertex', [0, 2, 2], /degenerate/],
    ['a duplicate', [2, 1, 0], /duplicate of cell 0/],
  ])('names the cell with %s', (_, cell, message) => {
    const error = errorOf({ ...square, cells: [[0, 1, 2], cell] });
    expect(error.cell).toBe(1);
    expect(error.message).toMatch(message);
  });

  it.each([NaN, Infinity, null, '1'])('names the cell with the coordinate %s', (x) => {
    expect(errorOf({ ...square, vertices: square.vertices.with(3, [0, x]) }).cell).toBe(1);
  });

  it('refuses a third cell on a facet, except on a surface', () => {
    const cells = [
      [0, 1, 2],
      [0, 1, 3],
      [0, 1, 4],
    ];
    const vertices = [
      [0, 0],
      [1, 0],
      [0, 1],
      [0, -1],
      [1, 2],
    ];
    expect(errorOf({ vertices, cells }).message).toMatch(/Cell 2 .* cells 0 and 1 already share/);
    const lifted = vertices.map((point, z) => [...point, z]);
    expect(createMesh({ vertices: lifted, cells }).cellCount).toBe(3);
    expect(errorOf({ vertices: lifted, cells: [...cells, [3, 1, 0]] }).message).toMatch(
      /Cell 3 is a duplicate of cell 1/,
    );
  });

  it.each([
    [{ cells: [] }, /no cells/],
    [{ cells: undefined }, /cells must be an array/],
    [{ cells: [0, 1, 2] }, /needs its dimension/],
    [{ cells: [[0, 1, 2, 3]] }, /do not fit into a space of dimension 2/],
    [{ regions: [{ name: 'a', cells: [2] }] }, /Region "a": there is no cell 2/],
    [
      {
        regions: [
          { tag: 3, cells: [] },
          { tag: 3, cells: [] },
        ],
      },
      /Two regions have the tag 3/,
    ],
    [{ facetGroups: [{ name: 'b', facets: [[1, 3]] }] }, /Facet 0 of group "b" is not a facet/],
    [{ periodic: [{ pairs: [0, 1, 0, 3] }] }, /not one to one/],
  ])('refuses %j', (change, message) => {
    expect(errorOf({ ...square, ...change }).message).toMatch(message);
  });

  it.each([1e-9, 1, 1e9])('tells slivers and needles from flat cells at scale %d', (scale) => {
    const cell = (points) => ({
      vertices: points.map((p) => turn(p).map((x) => scale * x)),
      cells: [[0, 1, 2, 3]],
    });
    const volume = (points) => measure(createMesh(cell(points))) / scale ** 3;
    expect(volume(corner.with(3, [1, 1, 1e-8])) / (1e-8 / 6)).toBeCloseTo(1, 6);
    const needle = [
      [1, 0, 0],
      [0, 0, 0],
      [0, 1e-8, 0],
      [0, 0, 1e-8],
    ];
    expect(volume(needle) / (1e-16 / 6)).toBeCloseTo(1, 6);
    expect(errorOf(cell(corner.with(3, [0.3, 0.7, 0]))).message).toMatch(/degenerate/);
  });

  it('answers random input with a valid mesh or a MeshError', () => {
    const rowsOf = (entry, length) =>
      fc.array(fc.array(entry, { minLength: length, maxLength: length }), {
        maxLength: 6,
        size: 'max',
      });
    const input = fc
      .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 2, max: 4 }))
      .chain(([n, width]) =>
        fc.record({
          vertices: rowsOf(fc.integer({ min: -3, max: 3 }), n),
          cells: rowsOf(fc.nat(3), width),
        }),
      );
    const isHandled = (data) => {
      try {
        return cellMeasures(createMesh(data)).every((size) => size > 0.1);
      } catch (error) {
        return error instanceof MeshError;
      }
    };
    fc.assert(fc.property(input, isHandled), { seed: 1, numRuns: 1000 });
  });
});

describe('geometry', () => {
  it('gives measures, centroids and the bounding box', () => {
    const slanted = createMesh({ vertices: corner, cells: [[1, 2, 3]] });
    expect(measure(slanted)).toBeCloseTo(Math.sqrt(3) / 2, 15);
    expect([...cellCentroids(slanted)]).toEqual([1 / 3, 1 / 3, 1 / 3]);
    expect(boundingBox(slanted)).toEqual({ min: [0, 0, 0], max: [1, 1, 1] });
    expect(
      measure(
        createMesh({
          vertices: [
            [0, 0],
            [3, 4],
          ],
          cells: [[0, 1]],
        }),
      ),
    ).toBe(5);
    expect(measure(unitGrid([30, 30, 7]))).toBeCloseTo(1, 15);
  });
});

describe('quality', () => {
  it('is 1 for regular simplices', () => {
    const vertices = [
      [1, 1, 1],
      [1, -1, -1],
      [-1, 1, -1],
      [-1, -1, 1],
    ];
    const [segment, triangle, tetrahedron] = [
      [0, 1],
      [0, 1, 2],
      [0, 1, 2, 3],
    ].map((cell) => quality(createMesh({ vertices, cells: [cell] })));
    for (const { shapeRatio } of [segment, triangle, tetrahedron])
      expect(shapeRatio.worst).toBeCloseTo(1, 14);
    expect(segment.angle).toBeUndefined();
    expect(triangle.angle.min).toBeCloseTo(60, 12);
    expect(tetrahedron.angle.max).toBeCloseTo((Math.acos(1 / 3) * 180) / Math.PI, 12);
  });

  it('counts each edge of a Kuhn cube once', () => {
    const { edgeLength, angle } = quality(unitGrid([1, 1, 1]));
    expect([edgeLength.min, edgeLength.max]).toEqual([1, Math.sqrt(3)]);
    expect(edgeLength.mean).toBeCloseTo((12 + 6 * Math.SQRT2 + Math.sqrt(3)) / 19, 14);
    expect(angle.min).toBeCloseTo(45, 12);
    expect(angle.max).toBeCloseTo(90, 12);
  });

  it('finds the worst cell', () => {
    const vertices = [
      [0, 0],
      [2, 0],
      [1, 1],
      [1, -1 / Math.sqrt(3)],
    ];
    const { angle, shapeRatio } = quality(
      createMesh({
        vertices,
        cells: [
          [0, 1, 2],
          [0, 1, 3],
        ],
      }),
    );
    expect(angle.min).toBeCloseTo(30, 12);
    expect(angle.max).toBeCloseTo(120, 12);
    // The inradius is tan 15° on a base of 2.
    expect(shapeRatio.worst).toBeCloseTo(1 / (Math.sqrt(3) * Math.tan(Math.PI / 12)), 12);
    expect(shapeRatio.cell).toBe(1);
  });
});
