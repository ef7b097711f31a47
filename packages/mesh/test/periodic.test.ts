import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../test/support/random.js';
import {
  coarsen,
  createMesh,
  extrude,
  makePeriodic,
  periodicClasses,
  refine,
  refineUniformly,
} from '../src/index.js';
import { distance, pointsOf, rows } from './generators/support.js';
import {
  allCells,
  cellsAround,
  cellsWhere,
  contents,
  expectSameDomain,
  mapPoints,
  randomCells,
  unitGrid,
} from './support.js';

const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

describe('makePeriodic', () => {
  it.each([[[3, 4, 2]], [[3, 2, 1]], [[1, 1, 1]]])(
    'leaves one class per box of the grid %j',
    (divisions) => {
      const mesh = makePeriodic(unitGrid(divisions), AXES);
      const { count, ofVertex } = periodicClasses(mesh);
      expect(count).toBe(divisions[0] * divisions[1] * divisions[2]);
      const corners = pointsOf(mesh).filter((_, vertex) => ofVertex[vertex] === 0);
      expect(corners.length).toBe(8);
      expect(corners.flat().every(Number.isInteger)).toBe(true);
    },
  );

  it('closes an interval', () => {
    expect([...periodicClasses(makePeriodic(unitGrid([3]), [[1]])).ofVertex]).toEqual([0, 1, 2, 0]);
  });

  it('works in metres, with rounded coordinates', () => {
    const random = seededRandom(1);
    const mesh = mapPoints(unitGrid([4, 4]), (point) =>
      point.map((x) => 1e-8 * (x + 1e-9 * random())),
    );
    expect(
      periodicClasses(
        makePeriodic(mesh, [
          [1e-8, 0],
          [0, -1e-8],
        ]),
      ).count,
    ).toBe(16);
  });

  it('refuses what is no period, and sides that do not match', () => {
    const square = unitGrid([2, 2]);
    expect(() => makePeriodic(square, [[2, 0]])).toThrow(/takes no part of the boundary/);
    expect(() => makePeriodic(square, [[0.5, 0]])).toThrow(/overlaps its shifted copy/);
    expect(() => makePeriodic(square, [1, 0])).toThrow(/Each translation must have 2/);
    const lopsided = refine(
      square,
      cellsWhere(square, ([x, y]) => x > 0.8 && y < 0.5),
      { allEdges: true },
    ).mesh;
    expect(() => makePeriodic(lopsided, [[1, 0]])).toThrow(/not meshed alike/);
    expect(() => makePeriodic(lopsided, [[-1, 0]])).toThrow(/not meshed alike/);
    // The mirror image has the same vertices, but the other diagonals.
    const mirror = { from: 'left', map: ([, y, z]) => [1, 1 - y, z] };
    expect(() => makePeriodic(unitGrid([2, 2, 2]), [mirror])).toThrow(/not meshed alike/);
  });
});

describe('periodic refinement', () => {
  it.each([[[1, 1, 1]], [[3, 2, 1]]])(
    'keeps the sides of the grid %j matched at a corner',
    (divisions) => {
      const first = makePeriodic(unitGrid(divisions), AXES);
      let mesh = first;
      for (let round = 0; round < 9; round++) {
        mesh = refine(mesh, cellsAround(mesh, 0)).mesh;
        expectSameDomain(mesh, first);
      }
      // The unmarked far half holds the vertices of the near side in place.
      const partly = coarsen(
        mesh,
        cellsWhere(mesh, ([x]) => x < 0.5),
        { rounds: Infinity },
      ).mesh;
      expectSameDomain(partly, first);
      expect(partly.cellCount).toBeLessThan(mesh.cellCount);
      expect(partly.periodic[0].pairs.length).toBe(mesh.periodic[0].pairs.length);
      expect(contents(coarsen(mesh, allCells(mesh), { rounds: Infinity }).mesh)).toBe(
        contents(first),
      );
    },
  );

  it('follows a rotation whose axis is an edge of the mesh', () => {
    const map = ([x, y, z]) => [y, -x, z];
    const first = makePeriodic(unitGrid([2, 2, 2]), [{ from: 'left', map }]);
    const random = seededRandom(2);
    let mesh = first;
    for (let round = 0; round < 6; round++)
      mesh = refine(mesh, randomCells(mesh, 0.1, random)).mesh;
    const points = pointsOf(mesh);
    const pairs = rows(mesh.periodic[0].pairs, 2);
    expect(pairs.every(([a, b]) => distance(map(points[a]), points[b]) === 0)).toBe(true);
    expect(pairs.length).toBeGreaterThan(9);
    expect(pairs.length).toBe(points.filter(([x]) => x === 0).length);
    expect(pairs.length).toBe(points.filter(([, y]) => y === 0).length);
    expect(contents(coarsen(mesh, allCells(mesh), { rounds: Infinity }).mesh)).toBe(
      contents(first),
    );
  });

  it('does not pair an edge that cuts across a corner of a bent side', () => {
    const chevron = createMesh({
      vertices: [
        [0, 0],
        [-1, 1],
        [0, 2],
        [3, 0],
        [2, 1],
        [3, 2],
      ],
      cells: [
        [0, 1, 2],
        [0, 2, 4],
        [0, 3, 4],
        [2, 4, 5],
      ],
    });
    const plan = makePeriodic(chevron, [[3, 0]]);
    for (const first of [plan, extrude(plan, { height: 1, layers: 1 })]) {
      expectSameDomain(refineUniformly(first).mesh, first);
      expectSameDomain(refine(first, allCells(first), { allEdges: true }).mesh, first);
    }
  });
});
